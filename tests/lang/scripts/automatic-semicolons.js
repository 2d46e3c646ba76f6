let a = 1, b = 2
a
++b
function f() { return
  5 }
const c = a
  + b
do a++; while (a < 3) console.log(a, b, c, f())

// > 3 3 4 undefined
