// Views of the memory, without a length or checks. Each is the address of its first item.

@unmanaged
export class Integers {
  @inline
  @operator("[]")
  get(index: i32): i32 {
    return load<i32>(changetype<usize>(this) + ((index as usize) << 2));
  }

  @inline
  @operator("[]=")
  set(index: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + ((index as usize) << 2), value);
  }
}

@unmanaged
export class Doubles {
  /** The items from `index` on. */
  @inline
  from(index: i32): Doubles {
    return changetype<Doubles>(changetype<usize>(this) + ((index as usize) << 3));
  }

  @inline
  @operator("[]")
  get(index: i32): f64 {
    return load<f64>(changetype<usize>(this.from(index)));
  }

  @inline
  @operator("[]=")
  set(index: i32, value: f64): void {
    store<f64>(changetype<usize>(this.from(index)), value);
  }

  @inline
  add(index: i32, value: f64): void {
    this[index] = this[index] + value;
  }

  /** Adds a multiple of the first `count` items of `source`. */
  @inline
  addMultiple(source: Doubles, factor: f64, count: i32): void {
    const factors = f64x2.splat(factor);
    for (let k = 0; k + 1 < count; k += 2) {
      const target = changetype<usize>(this.from(k));
      const change = f64x2.mul(factors, v128.load(changetype<usize>(source.from(k))));
      v128.store(target, f64x2.add(v128.load(target), change));
    }
    if (count & 1) this.add(count - 1, factor * source[count - 1]);
  }
}
