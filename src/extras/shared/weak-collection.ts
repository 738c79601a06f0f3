/** An iterable `WeakSet`. */
export class WeakCollection<Member extends object> {
  readonly #references = new Set<WeakRef<Member>>();
  readonly #registry = new FinalizationRegistry<WeakRef<Member>>((gone) => this.#references.delete(gone));

  add(member: Member): void {
    const reference = new WeakRef(member);
    this.#references.add(reference);
    this.#registry.register(member, reference);
  }

  *[Symbol.iterator](): Generator<Member> {
    for (const reference of this.#references) {
      const member = reference.deref();
      if (member) yield member;
    }
  }
}
