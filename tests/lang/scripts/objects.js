const many = {}; for (let i = 0; i < 100; i++) many['k' + i] = i;
const v = 1, o = { v, get twice() { return 2 * this.v; }, ['a' + 1]() {}, get: 1, static: 2 };
console.log(many.k77, Object.values(many).length, o.twice, o.a1.name, Object.entries({ a: 1 }), Object.fromEntries([['a', 1]]), o.hasOwnProperty('v'), Object.hasOwn(o, 'toString'));
console.log(Object.getOwnPropertyDescriptor(o, 'v'), Object.is(0, -0), Object.prototype.toString.call([]), String(new Map()), Object.getOwnPropertyNames([1]), new Number(1) + new String('a')[0]);

// > 77 100 2 a1 [ [ 'a', 1 ] ] { a: 1 } true false
// > { value: 1, writable: true, enumerable: true, configurable: true } false [object Array] [object Map] [ '0', 'length' ] 1a
