// Web builds the playground, a static site, and serves it on the loopback address:
//
//	go run ./web [-port N]
//	go run ./web -o DIR
//
// With -o it writes the site into a folder instead. It needs Node, with npm.
package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/panlam/panlam/internal/files"
)

func main() {
	folder := flag.String("o", "", "write the site into the folder `DIR`, and do not serve it")
	port := flag.Uint("port", 8000, "serve on this port; 0 takes any that is free")
	if flag.Parse(); flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	var err error
	if *folder != "" {
		err = write(context.Background(), *folder)
	} else {
		err = serve(context.Background(), *port)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "web:", err)
		os.Exit(1)
	}
}

func write(ctx context.Context, folder string) error {
	built, err := build(ctx)
	if err == nil {
		err = os.MkdirAll(folder, 0o777)
	}
	for name, data := range built {
		if err == nil {
			err = files.Write(ctx, filepath.Join(folder, name), data)
		}
	}
	return err
}

func serve(ctx context.Context, port uint) error {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", fmt.Sprint("127.0.0.1:", port))
	if err != nil {
		return fmt.Errorf("%w; -port takes another", err)
	}
	built, err := build(ctx)
	if err != nil {
		return errors.Join(err, listener.Close())
	}
	fmt.Printf("The playground is at http://%s/\n", listener.Addr())
	server := http.Server{Handler: built, ReadHeaderTimeout: time.Minute}
	return server.Serve(listener)
}

func (s site) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	name := cmp.Or(strings.TrimPrefix(r.URL.Path, "/"), "index.html")
	if s[name] == nil {
		http.NotFound(w, r)
		return
	}
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(s[name]))
}
