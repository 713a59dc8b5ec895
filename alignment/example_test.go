package alignment_test

import (
	"context"
	"log"
	"os"
	"strings"

	"github.com/iliads/iliads/alignment"
)

func Example() {
	const saved = `Source;Target;Relation;Confidence
http://a.example/Heart;http://b.example/Cor;=;0,95
http://a.example/Arm;http://b.example/Limb;<;0,8
`
	a, err := alignment.Read(context.Background(), strings.NewReader(saved), "pairs.csv", alignment.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	if err := alignment.Write(os.Stdout, a, alignment.FormatTable); err != nil {
		log.Fatal(err)
	}
	// Output:
	// SOURCE     TARGET  CONFIDENCE  KIND
	// Heart   =  Cor     0.95
	// Arm     <  Limb    0.80
}
