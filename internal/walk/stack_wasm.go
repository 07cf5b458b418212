package walk

// Under WebAssembly, calls also fill the host's stack, until another goroutine runs. A
// browser's worker has only about half a megabyte of that.
const framesPerStack = 1 << 8
