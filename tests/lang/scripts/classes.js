class Animal {
  legs = 4; static count = 0; #secret = 's'; ['com' + 'puted'] = this.legs + 1;
  constructor(name) { this.name = name; Animal.count++; }
  get label() { return `${this.name}:${this.#secret}`; }
  set label(v) { this.#secret = v; }
  speak() { return 'a'; } static make() { return new this('made'); } static has(o) { return #secret in o; }
  static { this.ready = true; }
}
class Bird extends Animal { legs = 2; speak() { return super.speak() + (() => super.speak())() + 'b'; } static make() { return super.make(); } }
const bird = Bird.make(); bird.label = 't';
console.log(bird, bird.label, bird.speak(), Animal.count, Bird.ready, bird instanceof Animal, Animal.has(bird), Animal.has({}), Object.keys(Animal.prototype));

// > Bird { legs: 2, computed: 5, name: 'made' } made:t aab 1 true true true false []
