package hub

import (
	"cmp"
	"context"
	"crypto/sha1"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"

	"github.com/iliads/iliads/internal/atomicfile"
)

const (
	// attempts is how many requests in a row may bring nothing new.
	attempts = 3
	pause    = 250 * time.Millisecond
)

// Download fetches files of one commit of a model: the newest when the first file is asked for.
type Download struct {
	// Progress hears how many bytes of a file are there. It may be nil.
	Progress func(file string, done, total int64)

	client       *client
	cache        Cache
	name, commit string
}

// Download prepares to fetch a model into the cache, as the HF_* variables say.
func (c Cache) Download(name string) (*Download, error) {
	if !IsName(name) {
		return nil, fmt.Errorf("%q is not the name of a model, such as sentence-transformers/all-MiniLM-L6-v2", name)
	}
	client, err := newClient()
	return &Download{client: client, cache: c, name: name}, err
}

// Folder returns where the fetched files are.
func (d *Download) Folder() string { return d.cache.path(d.name, "snapshots", d.commit) }

// Finish makes the fetched commit the cache's current one.
func (d *Download) Finish() error {
	if err := os.MkdirAll(d.cache.path(d.name, "refs"), 0o777); err != nil {
		return err
	}
	return atomicfile.Write(d.cache.path(d.name, "refs", "main"), func(w io.Writer) error {
		_, err := io.WriteString(w, d.commit)
		return err
	})
}

// Fetch puts a file of at most limit bytes into the Folder. It verifies the checksum, also of
// a copy that is there already, and resumes a download that was interrupted.
func (d *Download) Fetch(ctx context.Context, file string, limit int64) error {
	if err := d.fetch(ctx, file, limit); err != nil {
		return fmt.Errorf("%s: %w", file, err)
	}
	return nil
}

func (d *Download) fetch(ctx context.Context, file string, limit int64) error {
	if !filepath.IsLocal(file) {
		return errors.New("the path leads out of the model")
	}
	about, err := d.client.describe(ctx, d.name, cmp.Or(d.commit, "main"), file)
	if err != nil {
		return err
	}
	if about.size > limit {
		return fmt.Errorf("the file has %d bytes, and the limit is %d", about.size, limit)
	}
	d.commit = cmp.Or(d.commit, about.commit)
	blob, link := d.cache.path(d.name, "blobs", about.hash), filepath.Join(d.Folder(), file)
	lock := flock.New(filepath.Join(string(d.cache), ".locks", folderName(d.name), about.hash+".lock"), flock.SetPermissions(0o664))
	for _, path := range []string{blob, link, lock.Path()} {
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
	}
	if _, err := lock.TryLockContext(ctx, pause); err != nil {
		return err
	}
	defer lock.Close()
	if about.matches(link) {
		return nil
	}
	if !about.matches(blob) {
		if err := d.download(ctx, file, about, blob); err != nil {
			return err
		}
	}
	_ = os.Remove(link) // if it stays, the next steps fail
	if relative, err := filepath.Rel(filepath.Dir(link), blob); err == nil && os.Symlink(relative, link) == nil {
		return nil
	}
	return os.Rename(blob, link) // Windows may not allow links
}

// matches reports whether the file at path has the described content.
func (d description) matches(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	sum := sha256.New()
	if len(d.hash) == 2*sha1.Size {
		sum = sha1.New()
		fmt.Fprintf(sum, "blob %d\x00", d.size)
	}
	_, err = io.Copy(sum, io.LimitReader(file, d.size+1))
	return err == nil && hex.EncodeToString(sum.Sum(nil)) == d.hash
}

// download fills a file beside blob, and gives it that name once it is whole and right.
func (d *Download) download(ctx context.Context, file string, about description, blob string) error {
	partial := blob + ".incomplete"
	resumed := sizeOf(partial) > 0
	for failures, most := 0, sizeOf(partial); ; {
		err := d.resume(ctx, file, about.size, partial)
		if err == nil {
			break
		}
		if failures++; sizeOf(partial) > most {
			failures, most = 0, sizeOf(partial)
		}
		status, refused := errors.AsType[statusError](err)
		if failures == attempts || refused && status < http.StatusInternalServerError && status != http.StatusTooManyRequests {
			return fmt.Errorf("%w; %d of %d bytes are kept for the next pull", err, sizeOf(partial), about.size)
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(time.Duration(failures) * pause):
		}
	}
	if about.matches(partial) {
		return os.Rename(partial, blob)
	}
	if err := os.Remove(partial); err != nil {
		return err
	}
	if resumed { // the fault may lie in the part from before
		return d.download(ctx, file, about, blob)
	}
	return errors.New("the download does not have the checksum that the hub gives, and was discarded")
}

func sizeOf(path string) int64 {
	if info, err := os.Stat(path); err == nil {
		return info.Size()
	}
	return 0
}

// resume appends the rest of a file to partial, in one request.
func (d *Download) resume(ctx context.Context, file string, size int64, partial string) (err error) {
	out, err := os.OpenFile(partial, os.O_CREATE|os.O_WRONLY, 0o666)
	if err != nil {
		return err
	}
	defer func() { err = cmp.Or(err, out.Sync(), out.Close()) }()
	done := sizeOf(partial)
	if done >= size {
		return nil
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	patience := d.client.stallTimeout
	stalled := time.AfterFunc(patience, func() { stop(fmt.Errorf("no data for %v (HF_HUB_DOWNLOAD_TIMEOUT)", patience)) })
	defer stalled.Stop()
	response, err := d.client.request(ctx, http.MethodGet, d.name, d.commit, file, done)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusPartialContent { // the server starts from the beginning
		done = 0
	}
	for buffer := make([]byte, 256<<10); done < size; {
		n, readErr := response.Body.Read(buffer[:min(int64(len(buffer)), size-done)])
		if _, err := out.WriteAt(buffer[:n], done); err != nil {
			return err
		}
		stalled.Reset(patience)
		if done += int64(n); d.Progress != nil {
			d.Progress(file, done, size)
		}
		if readErr != nil && done < size {
			return fmt.Errorf("the download broke off: %w", cmp.Or(context.Cause(ctx), readErr))
		}
	}
	return nil
}
