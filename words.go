package panlam

import "fmt"

// count writes "1 step" or "2 steps".
func count[N int | int64](n N, noun string) string { return fmt.Sprint(n, " ", nounFor(n, noun)) }

func nounFor[N int | int64](n N, noun string) string {
	if n == 1 {
		return noun
	}
	return noun + "s"
}
