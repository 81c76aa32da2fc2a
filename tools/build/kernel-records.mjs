// Writes the host's side of each kernel record that is marked `@shared`, from the layout that the AssemblyScript
// compiler gave it. For a class `Light` the module "#kernels/NAME" gets:
//   LightFields     the fields as a type, so that a missing, misspelt or mistyped one fails the type check
//   LightRecord     a view of one record in a buffer, with an accessor for each field, and `pack` to make an array
//   LightAddresses  the names of the fields that hold addresses
// The host gives a vector as up to four numbers, a reference as an address, and a member of an enum by its name with a
// small first letter. Accessors allocate nothing, except the one that reads a vector.

/** By a field's type in the kernels: the view's typed array that reaches it, and the log2 of its size. */
const SCALARS = {
  f32: ["$floats", 2],
  i32: ["$integers", 2],
  u32: ["$naturals", 2],
  usize: ["$naturals", 2],
  u8: ["$bytes", 0],
};

const BASE_CODE = `class KernelRecord {
  constructor(buffer, address = 0) {
    this.$bytes = new Uint8Array(buffer);
    this.$floats = new Float32Array(buffer);
    this.$integers = new Int32Array(buffer);
    this.$naturals = new Uint32Array(buffer);
    this.moveTo(address);
  }
  moveTo(address) {
    this.$byte = address;
    this.$word = address >> 2;
    return this;
  }
  static pack(records) {
    const stride = (this.SIZE + 15) & ~15;
    const view = new this(new ArrayBuffer(stride * records.length));
    records.forEach((fields, i) => view.moveTo(stride * i).setAll(fields));
    return view.$bytes;
  }
}
function setVector(floats, word, values) {
  const count = Math.min(values.length, 4);
  // The loops are alike on purpose. V8 boxes each number that is read by code which has met several kinds of array,
  // so the kind that every frame passes has a loop to itself.
  if (values instanceof Float64Array) for (let i = 0; i < count; i++) floats[word + i] = values[i];
  else for (let i = 0; i < count; i++) floats[word + i] = values[i];
  for (let i = count; i < 4; i++) floats[word + i] = 0;
}
`;

const BASE_TYPES = `declare class KernelRecord<Fields> {
  /** A view lasts until its buffer grows. The address is a multiple of four. */
  constructor(buffer: ArrayBufferLike, address?: number);
  moveTo(address: number): this;
  setAll(fields: Fields): void;
}
`;

/** The names of the members of the enum that a field is declared as, if it is one. */
function choicesOf(field, { ElementKind }) {
  const { type } = field.prototype.fieldDeclaration;
  const element = field.prototype.parent.lookup(type.name.identifier.text, true);
  if (element?.kind !== ElementKind.Enum) return undefined;
  return element.declaration.values.map(({ name, initializer }) => {
    if (initializer) throw new Error(`${field.internalName}: the members of a shared enum must count from 0`);
    return name.text[0].toLowerCase() + name.text.slice(1);
  });
}

/** A field's type for the host, and the code that reads it and that writes `value` to it. */
function accessorsOf(field, compiler) {
  const { memoryOffset: offset } = field;
  const type = field.type.isReference ? "usize" : field.type.toString();
  const place = (array, shift) => `this.${array}[this.${shift ? "$word" : "$byte"} + ${offset >> shift}]`;
  if (type === "v128") {
    const word = `this.$word + ${offset >> 2}`;
    const read = `this.$floats.subarray(${word}, ${word} + 4)`;
    return { type: "ArrayLike<number>", read, write: `setVector(this.$floats, ${word}, value)` };
  }
  if (type === "bool") {
    return { type: "boolean", read: `${place("$bytes", 0)} !== 0`, write: `${place("$bytes", 0)} = value ? 1 : 0` };
  }
  if (!SCALARS[type]) throw new Error(`${field.internalName}: a shared record cannot hold the type ${type}`);
  const at = place(...SCALARS[type]);
  const choices = choicesOf(field, compiler)?.map((name) => JSON.stringify(name));
  if (!choices) return { type: "number", read: at, write: `${at} = value`, isAddress: type === "usize" };
  const list = `${field.prototype.parent.name}_${field.name}`;
  const preamble = `const ${list} = [${choices.join(", ")}];\n`;
  return { type: choices.join(" | "), read: `${list}[${at}]`, write: `${at} = ${list}.indexOf(value)`, preamble };
}

function describeRecord(record, compiler) {
  const { name } = record;
  const fields = [...record.members.values()]
    .filter((member) => member.kind === compiler.ElementKind.PropertyPrototype && member.isField)
    .map(({ instance }) => ({ name: instance.name, ...accessorsOf(instance, compiler) }));
  const each = (line) => fields.map(line).join("");
  const addresses = fields.filter((field) => field.isAddress).map((field) => `"${field.name}"`);
  const code = `${each((field) => field.preamble ?? "")}export class ${name}Record extends KernelRecord {
  static SIZE = ${record.nextMemoryOffset};
${each((field) => `  get ${field.name}() { return ${field.read}; }\n  set ${field.name}(value) { ${field.write}; }\n`)}\
  setAll(fields) {
${each((field) => `    this.${field.name} = fields.${field.name};\n`)}  }
}
`;
  const types = `export interface ${name}Fields {
${each((field) => `  ${field.name}: ${field.type};\n`)}}
export type ${name}Addresses = ${addresses.join(" | ") || "never"};
export interface ${name}Record extends ${name}Fields {}
export class ${name}Record extends KernelRecord<${name}Fields> {
  /** In bytes: the kernels' \`offsetof<${name}>()\`. */
  static readonly SIZE: number;
  /** An array of records, each padded to a multiple of 16 bytes. */
  static pack(records: readonly ${name}Fields[]): Uint8Array;
}
`;
  return { code, types };
}

/** The JavaScript and its declarations for a compiled program. `compiler` is the module "assemblyscript". */
export function describeSharedRecords(program, compiler) {
  const isShared = (element) =>
    element.kind === compiler.ElementKind.ClassPrototype &&
    element.decoratorNodes?.some((decorator) => decorator.name.text === "shared");
  const records = [...new Set(program.elementsByName.values())]
    .filter(isShared)
    .map((prototype) => describeRecord(program.resolver.resolveClass(prototype, null), compiler));
  return {
    code: BASE_CODE + records.map((record) => record.code).join(""),
    types: BASE_TYPES + records.map((record) => record.types).join(""),
  };
}
