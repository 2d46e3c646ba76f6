let a; { var a; }

// > error 1:14: “a” is declared twice here. To change it, leave out “let”, “const” or “var”.
