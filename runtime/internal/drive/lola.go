package drive

import "github.com/panlam/panlam/runtime/internal/machine"

const maxByte = 255

// runLola asks the current expression for an action, by applying it to 0, and
// for what follows, by applying it to 1.
func (d *driver) runLola() (exit int) {
	for {
		d.rest = d.Force(d.rest)
		action := d.Apply(d.rest, d.choices[1])
		if n, ok := d.AsNumeral(action); ok {
			d.lolaWrite(n)
			continue
		}
		result := d.Apply(action, d.probes[first], d.probes[second])
		switch head := d.inspect(result); {
		case head == abstraction: // λx.λy.λz.y
			if d.inspect(d.Apply(result, d.probes[third])) != second || len(d.args) > 0 {
				d.breach(noAction)
			}
			d.lolaRead()
		case head == first && len(d.args) == 0: // λx.λy.x
			exit, ok := d.number(d.Apply(take(&d.rest), d.identity), maxByte)
			if !ok {
				d.breach("its exit code is not a Church numeral")
			}
			return exit
		default:
			n, ok := d.count(head, maxByte+1)
			if !ok {
				d.breach(noAction)
			}
			d.lolaWrite(n)
		}
	}
}

const noAction = "its next action is not a write, a read or an exit"

func (d *driver) lolaWrite(n int) {
	if n > maxByte {
		d.breach("it writes a number above 255")
	}
	d.write(byte(n))
	d.Reserve(machine.ObjectWords)
	d.rest = d.Delay(d.rest, d.identity)
}

func (d *driver) lolaRead() {
	d.Reserve(machine.ObjectWords)
	character := d.choices[0]
	if input := d.read(1); len(input) > 0 {
		character = d.Numeral(int(input[0]))
	}
	d.rest = d.Apply(take(&d.rest), d.identity, character)
}
