package config

import "github.com/iliads/iliads/internal/yamlfile"

// File is a checked settings file. It holds only what it overrides, so it can be
// laid over any profile.
type File struct {
	yaml    *yamlfile.File
	profile string
}

// Parse checks a settings file; name stands in its errors.
func Parse(data []byte, name string) (*File, error) {
	yaml, err := yamlfile.Parse(data, name, "settings", Version)
	if err != nil {
		return nil, err
	}
	var stated Settings
	if err := yaml.Decode(&stated); err != nil {
		return nil, err
	}
	f := &File{yaml, stated.Profile}
	if _, err := f.Settings(""); err != nil {
		return nil, err
	}
	return f, nil
}

// Settings lays the file over a profile: the one given, or if that is "" its own.
// A nil file overrides nothing.
func (f *File) Settings(profile string) (Settings, error) {
	if f == nil {
		return Default(profile)
	}
	s, err := Default(f.profile)
	if err != nil {
		return s, f.yaml.ErrorAt("profile", err.Error())
	}
	if profile != "" {
		if s, err = Default(profile); err != nil {
			return s, err
		}
	}
	profile = s.Profile
	if err := f.yaml.Decode(&s); err != nil {
		return s, err
	}
	s.Profile = profile
	if err := s.Validate(); err != nil {
		return s, f.yaml.ErrorAt(keyOf(err), err.Error())
	}
	return s, nil
}

// Marshal returns a settings file that states every value.
func (s Settings) Marshal() ([]byte, error) { return yamlfile.Marshal(s) }
