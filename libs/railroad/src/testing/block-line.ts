export { BLOCK_LINE, blockLine } from '@highball/testing';
