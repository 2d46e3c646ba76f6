Math.floor = x => 'mine';
Math.extra = 3;
Array.prototype.last = function () { return this[this.length - 1]; };
console.log(Math.floor(1.5), Math.extra, [1, 2].last(), [1.2].map(Math.ceil));

// > mine 3 2 [ 2 ]
