//go:build linux

package main

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/iliads/iliads/eval"
)

func TestGrowthComparesMediansAndTurns(t *testing.T) {
	small := result{job: job{Case: eval.Case{Name: "classes 10"}}, runs: []measurement{
		{wall: time.Second, peakMB: 10}, {wall: 4 * time.Second, peakMB: 20}, {wall: 2 * time.Second, peakMB: 10},
	}}
	large := result{job: job{size: 100}, runs: []measurement{
		{wall: 15 * time.Second, peakMB: 90}, {wall: 24 * time.Second, peakMB: 80}, {wall: 26 * time.Second, peakMB: 80},
	}}
	assert.Equal(t, "| classes 10 to 100 | 12.0× | 6.0 to 15.0× | 4.5× |", large.growthFrom(small))
}
