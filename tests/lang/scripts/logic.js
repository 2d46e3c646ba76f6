let a = null, b = 0, c = 1;
a ??= 5; b ||= 6; c &&= 7;
console.log(a, b, c, 0 ?? 1, null ?? 1, '' || 'x', 1 && 0, (1, 2));
const o = { f() { return this.v; }, v: 3 }, none = undefined;
console.log(none?.x.y.z, o?.f(), o.g?.(), none?.[c++], c, delete none?.x, (o.f)());

// > 5 6 7 0 1 x 0 2
// > undefined 3 undefined undefined 7 true 3
