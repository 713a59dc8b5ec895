package review

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/owl"
)

const (
	// lease is how long a claim lasts unless its tab renews it.
	lease = 45 * time.Second
	// maxName bounds the names in a claim.
	maxName = 1000
)

// Viewer is a tab, of this process or another, with the card that it has open.
type Viewer struct {
	Tab    string   `json:"tab"`
	Author string   `json:"author"`
	Pair   owl.Pair `json:"pair"`
}

// claims keeps who has which card open, in a folder beside the decisions. Each card has a file,
// which belongs to the tab that created it. Nothing is lost if the folder is deleted.
type claims struct {
	folder string
	mu     sync.Mutex
	// own holds the file of each of this process's tabs.
	own map[string]string
}

// claim is the content of a file. It names the entities by IRI, as the decisions do.
type claim struct {
	Tab, Author, Source, Target string
}

func newClaims(decisionsFile string) (*claims, error) {
	path, err := filepath.EvalSymlinks(decisionsFile)
	folder, name := filepath.Split(path)
	return &claims{folder: filepath.Join(folder, "."+name+".open"), own: map[string]string{}}, err
}

// Claim gives a tab the first of some cards that no other tab has open, and frees the one that
// it had. It returns the card's place among them, or -1.
func (s *Session) Claim(tab, author string, cards []owl.Pair) (int, error) {
	if tab == "" || len(tab)+len(author) > maxName || slices.ContainsFunc(cards, func(p owl.Pair) bool { return !s.names(p) }) {
		return -1, fmt.Errorf("%w: there is no such tab or card", ErrInvalid)
	}
	wanted := make([]claim, len(cards))
	for i, p := range cards {
		ends := s.ends(p)
		wanted[i] = claim{tab, s.Author(author), ends[owl.Left].IRI, ends[owl.Right].IRI}
	}
	defer s.watchViewers()
	defer s.reread() // the card may be free because a colleague has just decided it
	return s.claims.take(tab, wanted)
}

func (c *claims) take(tab string, wanted []claim) (int, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	had := c.own[tab]
	delete(c.own, tab)
	defer func() {
		if had != c.own[tab] {
			release(had, tab)
		}
	}()
	for i, w := range wanted {
		ends := []string{w.Source, w.Target}
		slices.Sort(ends) // a colleague may have the two sides the other way round
		path := filepath.Join(c.folder, fmt.Sprintf("%.16x", sha256.Sum256(fmt.Appendf(nil, "%q", ends))))
		if err := c.create(path, w); err == nil {
			c.own[tab] = path
			return i, nil
		} else if !errors.Is(err, fs.ErrExist) {
			return -1, err
		}
	}
	return -1, nil
}

// create makes or renews a tab's claim. It fails with fs.ErrExist if another tab holds the card.
func (c *claims) create(path string, w claim) error {
	content, err := json.Marshal(w)
	if err != nil {
		return err
	}
	if err := c.makeFolder(); err != nil {
		return err
	}
	mode := os.O_EXCL
	if held, live := read(path); live && held.Tab == w.Tab {
		mode = 0
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|mode, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(content)
	return errors.Join(err, file.Truncate(int64(len(content))), file.Close())
}

// makeFolder gives the folder the permissions of its parent, so that whoever may decide may also claim.
func (c *claims) makeFolder() error {
	if err := os.Mkdir(c.folder, 0o700); errors.Is(err, fs.ErrExist) {
		return nil
	} else if err != nil {
		return err
	}
	parent, err := os.Stat(filepath.Dir(c.folder))
	if err == nil {
		_ = os.Chmod(c.folder, parent.Mode()) // some file systems have no permissions
	}
	return err
}

// read returns a claim that is still good, and deletes one that has run out.
func read(path string) (held claim, live bool) {
	if info, err := os.Stat(path); err == nil && time.Since(info.ModTime()) > lease {
		_ = os.Remove(path) // a colleague may have been quicker
	}
	content, err := os.ReadFile(path)
	return held, err == nil && json.Unmarshal(content, &held) == nil
}

func release(path, tab string) {
	if held, live := read(path); live && held.Tab == tab {
		_ = os.Remove(path) // or else it runs out
	}
}

// close frees this process's cards, and deletes the folder if no colleague has one.
func (c *claims) close() {
	c.mu.Lock()
	defer c.mu.Unlock()
	for tab, path := range c.own {
		release(path, tab)
	}
	_ = os.Remove(c.folder)
}

// watchViewers publishes who has which card open, if that has changed.
func (s *Session) watchViewers() {
	s.claims.mu.Lock()
	defer s.claims.mu.Unlock()
	var viewers []Viewer
	files, _ := os.ReadDir(s.claims.folder) // without a folder there is nobody
	for _, file := range files {
		held, live := read(filepath.Join(s.claims.folder, file.Name()))
		d := decisions.Decision{Verdict: decisions.Unsure}
		if d.Source.IRI, d.Target.IRI = held.Source, held.Target; held.Source == "" || held.Target == "" {
			d.Verdict = decisions.NoMatch
		}
		if card := s.fit(d); live && card.verdict != decisions.Undecided {
			viewers = append(viewers, Viewer{held.Tab, held.Author, card.pair})
		}
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if !slices.Equal(viewers, s.current.viewers) {
		s.current.viewers = viewers
		s.announce()
	}
}
