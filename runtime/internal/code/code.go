// Package code compiles terms for the machine.
//
// Every abstraction and every delayed application becomes a block. A heap
// object is the address of its block, called its header, followed by the
// values of the variables that the block uses. A block is straight-line code:
// it takes its arguments, allocates some objects, and ends in a call.
//
// The compiler does nothing clever, since a proof of equality rests on it. Its
// only liberties are these:
//
//	λx.λy.M     one function of two parameters
//	(λx.M) N    M, with x naming an object for N
//	closed M    one global object, shared by every use
//	Knot f      a thunk t = f t; see combinator.Knot
//
// Code and registers lie in one array, so that any operand is a single load.
// Parameters and local objects have negative addresses, the fields of the
// running object are copied to addresses from 0 up, and each global has a word
// among the blocks.
package code

import "github.com/panlam/panlam/ast"

// The words that open a block.
const (
	AtOp     = iota // what entering the object does
	AtFields        // how many references follow the header
	AtArity         // how many arguments it takes
	AtIndex         // its place in Image.Blocks
	AtBody          // the first instruction, if it has any
)

// Operations that open a block.
const (
	Function1 = iota // take the arguments and the fields, and run the body
	Function2
	Function3
	Function4
	Function
	Thunk  // mark for update, take the fields, and run the body
	Select // λx1…xn.xi, with i-1 as its body
	Pair   // λs.s a b, with a and b as fields
	Tuple  // the same for any other number of fields
	Delay1 // the thunk f a, with f and a as fields
	Delay2
	Delay
	Partial // f a…, where f needs more arguments
	Neutral // a variable, or a neutral term applied to one argument
	Numeral // a Church numeral, as a number
	Stop    // something that the loop leaves to its caller

	// Instructions, with their operands.

	New1 // target, header, field…
	New2
	New3
	New4
	New5
	New6
	New   // target, header, count, field…
	Field // target, object, position
	Call0 // function, argument…
	Call1
	Call2
	Call3
	Call4
	Call // function, count, argument…
)

const (
	// MaxArity is the most parameters of one function, and the most arguments
	// of a Delay or a Partial. Longer runs are split.
	MaxArity = 64
	// Stride is how many fields are copied at once; as many words after any
	// object must be readable.
	Stride    = 4
	maxFields = 1024
)

// Headers that every Image has. An object has at least one word after its
// header, which holds a plain number where there are no fields.
const (
	Indirection = maxFields + Stride + AtBody*iota // an evaluated thunk, and its value
	Hole                                           // a thunk under evaluation
	OldHole                                        // one that was so at the last collection too
	Input                                          // the input that has not been read
	Variable                                       // a variable, and its number
	Stuck                                          // a neutral term and an argument
	Number                                         // a Numeral, and its value
	Cons                                           // a Pair
	scope                                          // a link of a chained environment
	firstDelay
	firstPartial = firstDelay + AtBody*(MaxArity+1)
)

// Delayed returns the header of a thunk that applies its first field to the others.
func Delayed(args int) uint32 { return uint32(firstDelay + AtBody*args) }

// Applied returns the header of a function with some of its arguments.
func Applied(args int) uint32 { return uint32(firstPartial + AtBody*args) }

// BuiltIn returns the headers that an object may have besides those in Blocks.
func (im *Image) BuiltIn() (headers []uint32) {
	for header := uint32(Indirection); header < firstDelay; header += AtBody {
		headers = append(headers, header)
	}
	for args := range im.widest {
		headers = append(headers, Delayed(args), Applied(args))
	}
	return headers
}

// FreeBase is added to a position in Image.Free to number a free variable.
const FreeBase = 1 << 31

// An Image is one or more compiled programs.
type Image struct {
	Words []uint32
	// Locals is how many registers are needed below address 0.
	Locals     int
	Blocks     []Block
	Links      []uint32
	Parameters []*ast.Symbol
	Globals    []Global
	// Mains holds the address of each program's main term.
	Mains []uint32
	Free  []*ast.Symbol
	// MaxAllocation and MaxPush bound the words that one step adds to the heap
	// and to the stack.
	MaxAllocation, MaxPush int
	// widest is more than the arguments of any Delay or Partial.
	widest int
}

// A Block says what the collector and the read-back need to know of a block.
type Block struct {
	Header uint32
	// Links[Globals:Children] are the addresses of the globals that it loads, and
	// Links[Children:End] the headers of the objects that it allocates.
	Globals, Children, End uint32
	// Parameters is where in Image.Parameters the names of its parameters start.
	Parameters uint32
}

// A Global is an object that exists from the start.
type Global struct {
	Address, Header uint32
	// Number follows the header if there are no Fields.
	Number uint32
	// Fields are addresses of globals.
	Fields []uint32
}

// Bytes returns about how much memory the image takes.
func (im *Image) Bytes() int64 {
	return 4*int64(len(im.Words)+im.Locals+len(im.Links)) + 20*int64(len(im.Blocks)) +
		8*int64(len(im.Parameters)) + 48*int64(len(im.Globals))
}

func newImage() *Image {
	im := &Image{
		Words:  make([]uint32, Indirection, 2*firstPartial),
		Blocks: []Block{{}}, Parameters: []*ast.Symbol{nil, nil},
		Locals: MaxArity, MaxAllocation: MaxArity + 2, MaxPush: MaxArity + 2, widest: 3,
	}
	add := func(op, fields, arity int) {
		im.Words = append(im.Words, uint32(op), uint32(fields), uint32(arity), 0)
	}
	add(Stop, 1, 0)    // Indirection
	add(Stop, 0, 0)    // Hole
	add(Stop, 0, 0)    // OldHole
	add(Stop, 0, 0)    // Input
	add(Neutral, 0, 0) // Variable
	add(Neutral, 2, 0) // Stuck
	add(Numeral, 0, 2) // Number
	add(Pair, 2, 1)    // Cons
	add(Stop, 3, 0)    // scope
	for args := range MaxArity + 1 {
		add(specialised(Delay1, Delay, args-1), args+1, 0)
	}
	for args := range MaxArity {
		add(Partial, args+1, 0)
	}
	return im
}

// specialised returns the nth operation from first, or general if there is none.
func specialised(first, general, n int) int {
	if n < 0 {
		return general
	}
	return min(first+n, general)
}
