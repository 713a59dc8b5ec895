package kernel

func multiplyTile(t *tile) {
	var sums [TileRows][TileColumns]int32
	sumTileNEON(&sums, t.a, t.b, t.width)
	for i := range sums {
		t.finish(i, &sums[i])
	}
}

//go:noescape
func sumTileNEON(sums *[TileRows][TileColumns]int32, a, b []int16, width int)
