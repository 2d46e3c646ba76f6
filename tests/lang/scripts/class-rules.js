const attempt = f => { try { return f(); } catch (e) { return e.name; } };
class A {} class Early extends A { constructor() { this.x = 1; } } class Never extends A { constructor() {} } class Twice extends A { constructor() { super(); super(); } }
console.log(attempt(() => A()), attempt(() => new Early()), attempt(() => new Never()), attempt(() => new Twice()), attempt(() => new (() => 1)()), attempt(() => class extends 1 {}));
class Oops extends Error { constructor(m) { super(m, { cause: 1 }); this.name = 'Oops'; } } class Stack extends Array { top() { return this.at(-1); } } class Bag extends Map {}
const e = new Oops('m'), s = new Stack(); s.push(1, 2);
console.log(String(e), e instanceof Error, e.cause, s.top(), s.length, new Bag([[1, 2]]).get(1));

// > TypeError ReferenceError ReferenceError ReferenceError TypeError TypeError
// > Oops: m true 1 2 2 2
