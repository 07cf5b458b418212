package drive

import "github.com/panlam/panlam/runtime/internal/machine"

// cellsPerRead is how much of the input that has arrived joins the list at once.
const cellsPerRead = 512

// applyToInput applies the program to a lazy list of the items for the bytes
// that read gives, and then what end makes.
func (d *driver) applyToInput(read func(most int) []byte, end func() machine.Ref) {
	d.Read = func() machine.Ref {
		input := read(cellsPerRead)
		d.Reserve((len(input) + 2) * machine.ObjectWords)
		if len(input) == 0 {
			return end()
		}
		list := d.Unread()
		for i := len(input) - 1; i >= 0; i-- {
			list = d.Cons(d.items[input[i]], list)
		}
		return list
	}
	d.Reserve(2 * machine.ObjectWords)
	d.rest = d.Delay(d.rest, d.Unread())
}

func (d *driver) emptyList() machine.Ref { return d.choices[1] }

// uncons returns the head of the list in a root and leaves the tail there, or
// reports that the list is empty.
func (d *driver) uncons(list *machine.Ref, fault string) (head machine.Ref, ok bool) {
	d.Spend(1)
	value := d.Force(take(list))
	if head, *list, ok = d.AsCons(value); ok {
		return head, true
	}
	if choice, ok := d.AsChoice(value); ok && choice == 1 {
		return 0, false
	}
	switch probe := d.probe(value); {
	case probe == second:
		return 0, false
	case probe != first || len(d.args) != 3: // (λs.s h t) a b = a h t b
		d.breach(fault)
	}
	*list = d.args[1]
	return d.args[2], true
}

func (d *driver) bit(r machine.Ref) byte {
	r = d.Force(r)
	if choice, ok := d.AsChoice(r); ok {
		return byte(choice)
	}
	choice := d.probe(r)
	if choice > second || len(d.args) > 0 {
		d.breach("it gives something else where a bit should be")
	}
	return byte(choice)
}

const noList = "its output is not a list"

func (d *driver) runBits() {
	d.items = []machine.Ref{d.choices[0], d.choices[1]}
	d.applyToInput(d.readBits, d.emptyList)
	for {
		head, ok := d.uncons(&d.rest, noList)
		if !ok {
			return
		}
		d.write('0' + d.bit(head))
	}
}

func (d *driver) runBytes() {
	d.Reserve(2 * (maxByte + 1) * machine.ObjectWords)
	// Each round puts a more significant bit in front of all the shorter lists.
	d.items = []machine.Ref{d.emptyList()}
	for range 8 {
		shorter := d.items
		d.items = nil
		for _, bit := range d.choices {
			for _, tail := range shorter {
				d.items = append(d.items, d.Cons(bit, tail))
			}
		}
	}
	d.applyToInput(d.read, d.emptyList)
	// As in Tromp's machine, a byte is the last eight bits given, however many
	// its own list has.
	var bits byte
	for {
		var ok bool
		if d.item, ok = d.uncons(&d.rest, noList); !ok {
			return
		}
		for {
			head, ok := d.uncons(&d.item, "an element of its output is not a list of bits")
			if !ok {
				break
			}
			bits = bits<<1 | d.bit(head)
		}
		d.write(bits)
	}
}

func (d *driver) runLazyK() (exit int) {
	const end = maxByte + 1
	d.Reserve((end + 1) * machine.ObjectWords)
	for n := range end + 1 {
		d.items = append(d.items, d.Numeral(n))
	}
	d.applyToInput(d.read, func() machine.Ref {
		again := d.Unread()
		list := d.Cons(d.items[end], again)
		d.Tie(again, list)
		return list
	})
	for {
		d.Spend(1)
		d.rest = d.Force(d.rest)
		d.Reserve(2 * machine.ObjectWords)
		head, tail, ok := d.AsCons(d.rest)
		if !ok {
			head, tail = d.Delay(d.rest, d.choices[0]), d.Delay(d.rest, d.choices[1])
		}
		d.rest = tail
		n, ok := d.number(head, end+maxByte)
		switch {
		case !ok:
			d.breach("an element of its output is not a Church numeral")
		case n >= end:
			return n - end
		}
		d.write(byte(n))
	}
}
