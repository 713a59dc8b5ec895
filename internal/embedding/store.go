package embedding

import (
	"bufio"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/iliads/iliads/internal/atomicfile"
)

const (
	// Past either limit, the files that were used longest ago are deleted.
	maxStoreSize, maxStoreFiles = 2 << 30, 1000

	storeExtension = ".vectors"
	keySize        = 16
)

// CacheFolder returns where vectors are kept: under ILIADS_CACHE, or else the user's cache
// folder. It returns "" if there is neither, or if the variable is "off".
func CacheFolder() string {
	folder := os.Getenv("ILIADS_CACHE")
	if user, err := os.UserCacheDir(); folder == "" && err == nil {
		folder = filepath.Join(user, "iliads")
	}
	if folder == "" || folder == "off" {
		return ""
	}
	return filepath.Join(folder, "vectors")
}

// key stands for a text, which is not itself stored.
type key [keySize]byte

func keyOf(text string) key {
	sum := sha256.Sum256([]byte(text))
	return key(sum[:])
}

// store is one model's vectors on disk. Each addition is a file of its own, written whole and
// never changed, so runs need no lock. A file holds its keys, then for each a record: the vector
// and a checksum of key and vector. Whatever cannot be read is computed again.
type store struct {
	folder, prefix string
	width          int
}

func newStore(folder, fingerprint string, width int) store {
	return store{folder, fingerprint + "-", width}
}

func (s store) recordSize() int { return 2*s.width + crc32.Size }

func checksum(k key, vector []byte) uint32 {
	return crc32.Update(crc32.ChecksumIEEE(k[:]), crc32.IEEETable, vector)
}

// files lists the vector files of all models, the last used first.
func (s store) files() (files []fs.FileInfo) {
	entries, _ := os.ReadDir(s.folder) // no folder, no vectors
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && info.Mode().IsRegular() && strings.HasSuffix(info.Name(), storeExtension) {
			files = append(files, info)
		}
	}
	slices.SortFunc(files, func(a, b fs.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	return files
}

// fill sets the vectors that the store has for the keys of wanted.
func (s store) fill(wanted map[key]Vector) {
	open := len(wanted)
	for _, info := range s.files() {
		if open == 0 || !strings.HasPrefix(info.Name(), s.prefix) {
			continue
		}
		path := filepath.Join(s.folder, info.Name())
		if found := s.fillFrom(path, info.Size(), wanted); found > 0 {
			open -= found
			_ = os.Chtimes(path, time.Time{}, time.Now()) // a cache may be read-only
		}
	}
}

func (s store) fillFrom(path string, size int64, wanted map[key]Vector) (found int) {
	file, err := os.Open(path)
	if err != nil {
		return 0
	}
	defer file.Close()
	record := make([]byte, s.recordSize())
	count, keys := size/int64(keySize+len(record)), bufio.NewReaderSize(file, 64<<10)
	var k key
	for i := range count {
		if _, err := io.ReadFull(keys, k[:]); err != nil {
			break
		}
		if vector, isWanted := wanted[k]; !isWanted || vector != nil {
			continue
		}
		_, err := file.ReadAt(record, count*keySize+i*int64(len(record)))
		if err != nil || binary.LittleEndian.Uint32(record[2*s.width:]) != checksum(k, record[:2*s.width]) {
			continue
		}
		vector := make(Vector, s.width)
		for j := range vector {
			vector[j] = int16(binary.LittleEndian.Uint16(record[2*j:]))
		}
		wanted[k] = vector
		found++
	}
	return found
}

func (s store) add(keys []key, vectors []Vector) error {
	if s.folder == "" || len(keys) == 0 {
		return nil
	}
	if err := os.MkdirAll(s.folder, 0o700); err != nil {
		return err
	}
	index := make([]byte, 0, len(keys)*keySize)
	for _, k := range keys {
		index = append(index, k[:]...)
	}
	name := sha256.Sum256(index)
	err := atomicfile.Write(filepath.Join(s.folder, s.prefix+hex.EncodeToString(name[:8])+storeExtension), func(w io.Writer) error {
		_, err := w.Write(index)
		var record []byte
		for i := 0; i < len(keys) && err == nil; i++ {
			record = record[:0]
			for _, x := range vectors[i] {
				record = binary.LittleEndian.AppendUint16(record, uint16(x))
			}
			record = binary.LittleEndian.AppendUint32(record, checksum(keys[i], record))
			_, err = w.Write(record)
		}
		return err
	})
	s.trim(maxStoreSize, maxStoreFiles)
	return err
}

// trim deletes the files beyond the limits, but never the last used.
func (s store) trim(size int64, count int) {
	for i, info := range s.files() {
		if size -= info.Size(); i > 0 && (size < 0 || i >= count) {
			_ = os.Remove(filepath.Join(s.folder, info.Name())) // another run may have been first
		}
	}
}
