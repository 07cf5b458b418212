package tamago_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/panlam/panlam/internal/testkit"
)

func shownList[T any](items []T, verb string) string {
	shown := make([]string, len(items))
	for i, item := range items {
		shown[i] = fmt.Sprintf(verb, item)
	}
	return "[" + strings.Join(shown, ", ") + "]"
}

func wantValue(t *testing.T, expression, want string) {
	t.Helper()
	if got := mustCompile(t, "define main = "+expression).agreed(t, ""); got != (outcome{output: want + "\n"}) {
		t.Errorf("%s\n gives %v\n  want %s", expression, got, want)
	}
}

func TestSortsAndMapsAgreeWithGo(t *testing.T) {
	random := rand.New(rand.NewPCG(18, 1))
	for range 6 {
		numbers, model, built := make([]int, random.IntN(80)), map[int]int{}, "empty-map"
		for i := range numbers {
			if numbers[i] = random.IntN(40) - 10; random.IntN(3) == 0 {
				delete(model, numbers[i])
				built = fmt.Sprintf("remove(%d, %s)", numbers[i], built)
			} else {
				model[numbers[i]] = i
				built = fmt.Sprintf("insert(%d, %d, %s)", numbers[i], i, built)
			}
		}
		var entries [][]int
		for _, key := range slices.Sorted(maps.Keys(model)) {
			entries = append(entries, []int{key, model[key]})
		}
		wantValue(t, "sort("+shownList(numbers, "%d")+")", shownList(slices.Sorted(slices.Values(numbers)), "%d"))
		wantValue(t, "entries("+built+")", regexp.MustCompile(`(\d) `).ReplaceAllString(shownList(entries, "%d"), "$1, "))
	}
	// The first item of a map is its height. An AVL tree of 500 keys has at most 12 levels.
	wantValue(t, "head(to-map(enumerate(range(0, 500)))) <= 12", "true")
}

func TestTextFunctionsAgreeWithGo(t *testing.T) {
	random := rand.New(rand.NewPCG(18, 2))
	text := func(most int) string {
		runes := make([]rune, 1+random.IntN(most))
		for i := range runes {
			runes[i] = []rune("aab 卵\t")[random.IntN(6)]
		}
		return string(runes)
	}
	for range 25 {
		s, separator := text(16), text(2)
		wantValue(t, fmt.Sprintf("[split(%q, %[2]q), words(%[2]q), [trim(%[2]q)]]", separator, s), shownList([]string{
			shownList(strings.Split(s, separator), "%q"), shownList(strings.Fields(s), "%q"), fmt.Sprintf("[%q]", strings.TrimSpace(s)),
		}, "%s"))
	}
}

func TestSquareRootsAreRoundedAsByTheProcessor(t *testing.T) {
	random := rand.New(rand.NewPCG(18, 3))
	var tests []string
	for range 30 {
		x := math.Float64frombits(random.Uint64N(math.Float64bits(math.MaxFloat64)))
		tests = append(tests, fmt.Sprintf("sqrt(%s) === %s", strconv.FormatFloat(x, 'e', 17, 64), strconv.FormatFloat(math.Sqrt(x), 'e', 17, 64)))
	}
	wantValue(t, strings.Join(tests, " and "), "true")
}

func TestEachLibraryFunctionIsInTheManualAndTried(t *testing.T) {
	library, err := os.ReadFile("standard.tamago")
	if err != nil {
		t.Fatal(err)
	}
	manual, tried := testkit.ReadFile(t, testkit.Root()+"/docs/tamago-library.md"), testkit.ReadFile(t, "testdata/library.txt")
	for _, found := range regexp.MustCompile(`(?m)^define ([a-z][a-z-]*)`).FindAllSubmatch(library, -1) {
		name := regexp.MustCompile("[^a-z-]" + string(found[1]) + "[(,)`]")
		if !name.Match(manual) || !name.Match(tried) {
			t.Errorf("%s: in the manual %t, tried %t", found[1], name.Match(manual), name.Match(tried))
		}
	}
}
