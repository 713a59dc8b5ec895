// Package httpguard keeps a local server for the person who started it. A web page
// that they visit can send requests to loopback, and can point its own host name
// there; the guards refuse both.
package httpguard

import (
	"crypto/subtle"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
)

// SameOrigin refuses a request that names an unknown host or that a page of another
// origin sent. The known hosts are localhost, the given names, and IP addresses,
// which nobody can point elsewhere. On loopback only loopback addresses are known.
func SameOrigin(next http.Handler, listening net.Addr, names ...string) http.Handler {
	bound, err := netip.ParseAddrPort(listening.String())
	public := err == nil && !bound.Addr().IsLoopback()
	names = append([]string{"localhost"}, names...)
	known := func(host string) bool {
		if address, err := netip.ParseAddr(host); err == nil && (public || address.IsLoopback()) {
			return true
		}
		return slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, host) })
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("X-Content-Type-Options", "nosniff")
		switch {
		case !known((&url.URL{Host: r.Host}).Hostname()):
			http.Error(w, "the Host header names another server; --allow-host admits a name", http.StatusForbidden)
		case foreign(r):
			http.Error(w, "requests from pages of another origin are refused", http.StatusForbidden)
		default:
			next.ServeHTTP(w, r)
		}
	})
}

// foreign reports whether a page of another origin made the request. Following a
// link to the server is allowed: the page that holds the link learns nothing.
func foreign(r *http.Request) bool {
	if origin := r.Header.Get("Origin"); origin != "" {
		u, err := url.Parse(origin)
		return err != nil || !strings.EqualFold(u.Host, r.Host)
	}
	site := r.Header.Get("Sec-Fetch-Site")
	followed := r.Method == http.MethodGet && r.Header.Get("Sec-Fetch-Dest") == "document"
	return (site == "cross-site" || site == "same-site") && !followed
}

// Token refuses a request that lacks the secret as its query parameter "token". A
// cookie would not do: browsers send it to every port of the host.
func Token(next http.Handler, secret string) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		given := r.URL.Query().Get("token")
		if given == "" || subtle.ConstantTimeCompare([]byte(given), []byte(secret)) != 1 {
			http.Error(w, "the token is missing or wrong: open the address that iliads review printed", http.StatusForbidden)
			return
		}
		next.ServeHTTP(w, r)
	})
}
