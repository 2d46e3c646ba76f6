const base = {}, write = (o, v) => { o.x = v; return o; }, size = o => o.length;
console.log(write(Object.create(base), 1).x);
Object.defineProperty(base, 'x', { set(v) { this.y = v; }, get() { return 'got'; } });
console.log(write(Object.create(base), 2).x, write(Object.freeze({}), 3).x, write([], 4), [{ length: 1 }, [1, 2], 'abc', Object.create([1])].map(size));

// > 1
// > got undefined [ x: 4 ] [ 1, 2, 3, 1 ]
