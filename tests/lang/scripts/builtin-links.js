const attempt = f => { try { return f(); } catch (e) { return e.name; } };
console.log(Array.prototype.concat(...[[1], [2]]), [].concat.apply(Array.prototype, [[1], 2]), Array.isArray(Array.prototype), Array.prototype.length, Object.keys(Array.prototype));
function Stack() {} Stack.prototype = Object.create(Array.prototype);
const stack = new Stack(); stack.push(4, 5);
console.log(stack.length, stack.pop(), String(stack), Array.prototype.length);
const a = [1, [2, 3]], plain = '' + a; a[1].join = () => 'j';
console.log(plain, '' + a, `${a[1]}`, Array.prototype.toString.call({ join: 1 }), a.toString('-'));
class Doubles extends Set { add(x) { return super.add(2 * x); } } class Upper extends Map { set(k, v) { return super.set(k.toUpperCase(), v); } } class Broken extends Set { get add() { return 1; } }
console.log([...new Doubles([1, 2])], [...new Upper([['a', 1]])], attempt(() => new Broken([])), new Broken().size, [...new Set([-0])]);
console.log(Number.parseFloat === parseFloat, Number.parseInt === parseInt, Number.parseInt('ff', 16), Number.parseFloat.name);
const all = new AggregateError(new Set([1, 2]), 'm', { cause: 3 });
console.log(String(all), all.errors, all.cause, all instanceof Error, AggregateError.length, attempt(() => AggregateError()));
console.log(1e308 | 0, (2 ** 83 + 2 ** 31) | 0, 2 ** 84 | 0, 1e308 % 3e-300, 5 % 0, Infinity % 2);

// > [ 1, 2 ] [ 1, 2 ] true 0 []
// > 2 5 4 0
// > 1,2,3 1,j j [object Object] 1,j
// > [ 2, 4 ] [ [ 'A', 1 ] ] TypeError 0 [ 0 ]
// > true true 255 parseFloat
// > AggregateError: m [ 1, 2 ] 3 true 2 TypeError
// > 0 -2147483648 0 1.8611771046241086e-300 NaN NaN
