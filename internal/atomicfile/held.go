package atomicfile

import (
	"errors"
	"os"
	"runtime"
	"syscall"
	"time"
)

// Eleven waits that double from a millisecond make two seconds.
const (
	firstWait = time.Millisecond
	waits     = 11
)

// isHeld reports whether Windows refused a file because another program has it open, as a virus
// scanner, a backup or a second reviewer does for a moment.
func isHeld(err error) bool {
	const accessDenied, sharingViolation, lockViolation = 5, 32, 33
	code, ok := errors.AsType[syscall.Errno](err)
	return runtime.GOOS == "windows" && ok && (code == accessDenied || code == sharingViolation || code == lockViolation)
}

// patiently tries again for as long as an error may pass.
func patiently(passing func(error) bool, try func() error) error {
	err := try()
	for i := 0; i < waits && err != nil && passing(err); i++ {
		time.Sleep(firstWait << i)
		err = try()
	}
	return err
}

// Read is os.ReadFile, but waits for a file that is being replaced on Windows.
func Read(path string) (data []byte, err error) {
	err = patiently(isHeld, func() error {
		data, err = os.ReadFile(path)
		return err
	})
	return data, err
}
