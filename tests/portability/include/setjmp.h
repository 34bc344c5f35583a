/* The tests include this header only for the real cmocka's sake, and wasi-libc has none. */
