const a = [1, 2, 3, 4, 5];
console.log(a.splice(1, 2, 'a', 'b', 'c'), a.splice(-1), a.unshift(8, 9), a.shift(), a.pop(), a.push(6, 7), a.slice(), [].pop());
console.log([1, 2, 3].fill(0, -2), [1, 2, 3, 4].copyWithin(1, 0), [1, 2].with(-1, 5), [2, 1].toSorted(), [1, 2].toReversed(), [1, 2, 3].toSpliced(1, 1));
const queue = []; let sum = 0;
for (let i = 0; i < 300; i++) { queue.push(i); queue.unshift(-1); if (i % 3) sum += queue.shift() + queue.shift(); }
const like = { length: 1, 0: 'a' }; [].unshift.call(like, 'b');
console.log(sum, queue.length, like);

// > [ 2, 3 ] [ 5 ] 7 8 4 7 [ 9, 1, 'a', 'b', 'c', 6, 7 ] undefined
// > [ 1, 0, 0 ] [ 1, 1, 2, 3 ] [ 1, 5 ] [ 1, 2 ] [ 2, 1 ] [ 1, 3 ]
// > 4650 200 { '0': 'b', '1': 'a', length: 2 }
