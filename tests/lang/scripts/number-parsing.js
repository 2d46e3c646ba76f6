console.log(parseInt('12px'), parseInt('-0x1f'), parseInt('z', 36), parseInt(''), parseInt('8', 8), parseInt(1e21), parseInt('-0'), parseInt('1', 37));
console.log(parseFloat('1.5e3x'), parseFloat('.5.5'), parseFloat('-Infinityx'), parseFloat('1e'), parseFloat('0x10'), Number(), Number(null));
console.log(isNaN('a'), Number.isNaN('a'), isFinite('1'), Number.isInteger(5.0), Number.isSafeInteger(2 ** 53), Number.EPSILON);

// > 12 -31 35 NaN NaN 1 -0 NaN
// > 1500 0.5 -Infinity 1 0 0 0
// > true false true true false 2.220446049250313e-16
