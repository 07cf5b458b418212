// Package acceptance holds the tests and benchmarks that use the library from end to end.
package acceptance
