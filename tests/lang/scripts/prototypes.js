function Point(x) { this.x = x; this.made = new.target === Point; }
Point.prototype.double = function () { return 2 * this.x; };
const p = new Point(2), read = q => q.double();
console.log(p, read(p), p instanceof Point, p.constructor === Point, new (Point.bind(null, 5))().x, new (function () { return [1]; })());
Point.prototype.double = () => 'new'; console.log(read(p));
Object.setPrototypeOf(p, { double: () => 'other' }); console.log(read(p), read({ __proto__: p }), read(Object.create(p)));

// > Point { x: 2, made: true } 4 true true 5 [ 1 ]
// > new
// > other other other
