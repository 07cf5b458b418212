package tamago

// A builtin is a function that needs no definition. Each evaluates its first
// argument before all else.
type builtin struct {
	// name is what the library calls it. "and" and "or" become branches instead.
	name  string
	arity int
	// isTest says that it gives a boolean.
	isTest bool
}

var builtins = map[string]builtin{
	"_ or _":     {name: "or", arity: 2, isTest: true},
	"_ and _":    {name: "and", arity: 2, isTest: true},
	"not _":      {name: "logicalNot", arity: 1, isTest: true},
	"_ === _":    {name: "same", arity: 2, isTest: true},
	"_ =/= _":    {name: "different", arity: 2, isTest: true},
	"_ < _":      {name: "lessThan", arity: 2, isTest: true},
	"_ <= _":     {name: "lessOrEqual", arity: 2, isTest: true},
	"_ > _":      {name: "greaterThan", arity: 2, isTest: true},
	"_ >= _":     {name: "greaterOrEqual", arity: 2, isTest: true},
	"_ ++ _":     {name: "join", arity: 2},
	"_ + _":      {name: "plus", arity: 2},
	"_ - _":      {name: "minus", arity: 2},
	"_ * _":      {name: "times", arity: 2},
	"_ / _":      {name: "over", arity: 2},
	"- _":        {name: "negative", arity: 1},
	"_ ** _":     {name: "raise", arity: 2},
	"length":     {name: "length", arity: 1},
	"rem":        {name: "rem", arity: 2},
	"show":       {name: "show", arity: 1},
	"characters": {name: "characters", arity: 1},
	"code":       {name: "code", arity: 1},
	"character":  {name: "character", arity: 1},
	"to-integer": {name: "toInteger", arity: 1},
	"to-float":   {name: "toFloat", arity: 1},
	"fail":       {name: "failure", arity: 1},
}
