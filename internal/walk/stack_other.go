//go:build !wasm

package walk

const framesPerStack = 1 << 14
