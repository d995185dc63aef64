import { findNodes, listed } from '../circuit/islands.js';
import type { CircuitModel } from '../circuit/models.js';
import { memoized } from '../memoize.js';

/** A vertex of the tree: a two-port, a junction or a termination. Each arm is a port against ground. */
export interface Block {
  readonly arms: Arm[];
  /**
   * Elements on the same nodes, such as a trap in the main line, make one block. A block with no
   * elements and no port is a bare node: an open end, or an ideal parallel junction.
   */
  readonly elements: number[];
  /** The index of the circuit's port that it is. */
  readonly port?: number;
}

/** One side of a reference plane. */
export interface Arm {
  readonly block: Block;
  readonly node: string;
  opposite: Arm;
}

export interface Cascade {
  readonly blocks: readonly Block[];
  readonly ofElement: readonly Block[];
  readonly ofPort: readonly Block[];
  /** The arms of elements and ports that end at each node. */
  readonly armsAt: ReadonlyMap<string, readonly Arm[]>;
}

const MOST_ARMS = 4;

/** The circuit as a tree, from how its elements are joined and never from what they are called. */
export function recognize(model: CircuitModel): Cascade | { obstacle: string } {
  const blocks: Block[] = [];
  const armsAt = new Map<string, Arm[]>();
  const joined = new Map<string, string>();
  const rootOf = (node: string): string => {
    for (let up = joined.get(node); up !== undefined; up = joined.get(node))
      joined.set(node, (node = joined.get(up) ?? up));
    return node;
  };
  const place = (nodes: readonly string[], port?: number): Block => {
    const block = createBlock(nodes, port);
    for (const arm of block.arms) memoized(armsAt, arm.node, () => []).push(arm);
    blocks.push(block);
    return block;
  };

  const ofElement: Block[] = [];
  const byNodes = new Map<string, Block>();
  for (const { instance } of model.elements) {
    const { name, links } = instance;
    const nodes = instance.nodes.filter(isFirstLive).sort();
    if (links.length > 0) {
      const linked = listed(links.map((link) => model.elements[link].instance.name));
      return {
        obstacle: `${name} is coupled to ${linked}, and a cascade is joined only at nodes.`,
      };
    }
    if (nodes.length === 0) return { obstacle: `${name} is joined to nothing but ground.` };
    if (nodes.length > MOST_ARMS)
      return {
        obstacle: `${name} joins ${nodes.length} nodes, and a junction may join ${MOST_ARMS} at most.`,
      };
    const key = nodes.join(' ');
    let block = byNodes.get(key);
    if (!block) {
      for (let k = 1; k < nodes.length; k++) {
        const root = rootOf(nodes[k]);
        const twin = nodes.slice(0, k).find((node) => rootOf(node) === root);
        if (twin !== undefined)
          return {
            obstacle: `${name} closes a loop: another path joins nodes "${twin}" and "${nodes[k]}", and a branched cascade has only one.`,
          };
        joined.set(root, rootOf(nodes[0]));
      }
      block = place(nodes);
      if (nodes.length > 1) byNodes.set(key, block);
    }
    block.elements.push(ofElement.length);
    ofElement.push(block);
  }

  const ungrounded = model.ports.find(({ nodes }) => nodes[0] === '0' || nodes[1] !== '0');
  if (ungrounded) return { obstacle: `The port ${ungrounded.name} is not from a node to ground.` };
  const ofPort = model.ports.map(({ nodes }, port) => place([nodes[0]], port));

  const [first, ...others] = armsAt.keys();
  const apart = others.find((node) => rootOf(node) !== rootOf(first));
  if (apart !== undefined)
    return { obstacle: `It is in pieces: only ground joins nodes "${first}" and "${apart}".` };
  // Only an element whose ports have return terminals of their own can cut a part of a tree off.
  if (model.elements.some(({ instance, model: { ports } }) => ports && instance.nodes.length > 2)) {
    const { datum, names } = findNodes(model);
    const isolated = datum.find((node) => node !== 0);
    if (isolated) return { obstacle: `Node "${names[isolated]}" is isolated from ground.` };
  }

  for (const arms of armsAt.values()) joinArms(arms, blocks);
  return { blocks, ofElement, ofPort, armsAt };
}

const isFirstLive = (node: string, k: number, all: readonly string[]): boolean =>
  node !== '0' && all.indexOf(node) === k;

function createBlock(nodes: readonly string[], port?: number): Block {
  const block: Block = { arms: [], elements: [], port };
  for (const node of nodes) block.arms.push({ block, node } as Arm);
  return block;
}

/** Pairs off the arms at a node, through an open end or as many parallel junctions as it takes. */
function joinArms(arms: readonly Arm[], blocks: Block[]): void {
  const { node } = arms[0];
  let loose = arms[0];
  for (let k = 1; k < arms.length - 1; k++) {
    const junction = createBlock([node, node, node]);
    blocks.push(junction);
    face(loose, junction.arms[0]);
    face(arms[k], junction.arms[1]);
    loose = junction.arms[2];
  }
  if (arms.length > 1) return face(loose, arms[arms.length - 1]);
  const openEnd = createBlock([node]);
  blocks.push(openEnd);
  face(loose, openEnd.arms[0]);
}

function face(a: Arm, b: Arm): void {
  a.opposite = b;
  b.opposite = a;
}

/** The arms through which the rest of a block's side of the plane is reached. */
export function behind(arm: Arm): Arm[] {
  return arm.block.arms.filter((other) => other !== arm).map(({ opposite }) => opposite);
}

/** Sources may float a node or close a loop in ways that the tree does not show. Passive parts behind a port cannot. */
export function mayBeSingular({ elements, ports }: CircuitModel): boolean {
  return ports.length === 0 || elements.some(({ instance }) => !instance.definition.passive);
}
