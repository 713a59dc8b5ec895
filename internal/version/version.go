// Package version names the release of the running program.
package version

import "runtime/debug"

const module = "github.com/iliads/iliads"

// release is set by the linker in a release build: -X <this package>.release=v1.2.3.
var release string

// String returns the release, or else the module version that Go recorded, or "devel".
func String() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, m := range append(info.Deps, &info.Main) {
			if m.Path == module && m.Version != "" && m.Version != "(devel)" {
				return m.Version
			}
		}
	}
	return "devel"
}
