console.log(Math.round(-0.5), Math.round(2.5), Math.round(-2.5), Math.round(0.49999999999999994), Math.sign(-3), Math.trunc(-0.2), Math.cbrt(27));
console.log(Math.max(), Math.min(0, -0), Math.max(-0, 0), Math.max(1, NaN, 3), Math.min('2', 3), Math.hypot(3, 4), Math.clz32(1), Math.imul(2 ** 31, 3), Math.fround(0.1), Math.PI);

// > -0 3 -2 0 -1 -0 3
// > -Infinity -0 0 NaN 2 5 31 -2147483648 0.10000000149011612 3.141592653589793
