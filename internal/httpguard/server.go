package httpguard

import (
	"context"
	"fmt"
	"net"
	"net/http"
	"strconv"
	"strings"
	"time"
)

const (
	// headerTimeout and idleTimeout free the connections of clients that fall silent.
	headerTimeout = 10 * time.Second
	idleTimeout   = 2 * time.Minute
	// grace is how long requests have to answer once the server is told to stop.
	grace = 2 * time.Second
)

// Server is an open port whose requests pass [SameOrigin].
type Server struct {
	listener net.Listener
	names    []string
}

// Listen opens an address of the form HOST:PORT, :PORT or PORT. Without a host it is
// on loopback. Requests may name that host or any of the other names.
func Listen(ctx context.Context, address string, names ...string) (*Server, error) {
	if !strings.Contains(address, ":") {
		address = ":" + address
	}
	host, port, err := net.SplitHostPort(address)
	if _, portErr := strconv.ParseUint(port, 10, 16); err != nil || portErr != nil {
		return nil, fmt.Errorf("cannot listen on %q: give HOST:PORT, with a port from 0 to 65535", address)
	}
	if host == "" {
		host = "127.0.0.1"
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", net.JoinHostPort(host, port))
	if err != nil {
		return nil, fmt.Errorf("%w; --listen names another address", err)
	}
	return &Server{listener, append([]string{host}, names...)}, nil
}

// URL returns where a client on this machine finds the server, without a final slash.
func (s *Server) URL() string {
	if address, ok := s.listener.Addr().(*net.TCPAddr); ok && address.IP.IsUnspecified() {
		return "http://localhost:" + strconv.Itoa(address.Port)
	}
	return "http://" + s.listener.Addr().String()
}

// Close gives up the port. It is harmless after Serve.
func (s *Server) Close() { _ = s.listener.Close() }

// Serve answers requests until the context ends. That also ends the contexts of the
// requests, which get a moment to answer before their connections are closed.
func (s *Server) Serve(ctx context.Context, handler http.Handler) error {
	server := &http.Server{
		Handler:           SameOrigin(handler, s.listener.Addr(), s.names...),
		BaseContext:       func(net.Listener) context.Context { return ctx },
		ReadHeaderTimeout: headerTimeout,
		IdleTimeout:       idleTimeout,
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(s.listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	stopping, cancel := context.WithTimeout(context.WithoutCancel(ctx), grace)
	defer cancel()
	if server.Shutdown(stopping) != nil {
		return server.Close()
	}
	return nil
}
