// Package activity lets long work tell a front end what it is doing now.
package activity

import "context"

type key struct{}

// Watch returns a context whose work calls see as each activity begins, from any goroutine.
func Watch(ctx context.Context, see func(activity string)) context.Context {
	return context.WithValue(ctx, key{}, see)
}

// Begin names what the work of ctx does next.
func Begin(ctx context.Context, activity string) {
	if see, isWatched := ctx.Value(key{}).(func(string)); isWatched {
		see(activity)
	}
}
