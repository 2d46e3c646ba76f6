(() => {
  let x = 1, i = 0, list = [0, 0, 0], o = { v: 1 }, first = o;
  console.log(x + (x = 5) + x, x++ + ++x, x);
  list[i++] = i++; x = [x, x]; o.v = (o = { v: 2 }).v + 1;
  console.log(list, x, first, o);
  x = '5'; console.log(x++, x, (x += (x = 10)));
})();

// > 11 12 7
// > [ 1, 0, 0 ] [ 7, 7 ] { v: 3 } { v: 2 }
// > 5 6 16
