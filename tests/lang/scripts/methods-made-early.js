// A method that is used first is made before the rest of its prototype, which must not show.
const first = a => a.at(0), list = [1], { push, at } = Array.prototype;
console.log(first(list), first(list), Array.prototype.hasOwnProperty('push'));
Array.prototype.at = () => 'mine'; console.log(first(list));
console.log(list.missing, push === [].push, first(list), at.call(list, 0));
console.log('a'.repeat(2), delete String.prototype.repeat, 'a'.repeat, 'a'.toUpperCase());
const has = m => m.has(1), map = new Map([[1, 2]]);
console.log(has(map)); Object.freeze(Map.prototype); Map.prototype.has = null; console.log(has(map));

// > 1 1 true
// > mine
// > undefined true mine 1
// > aa true undefined A
// > true
// > true
