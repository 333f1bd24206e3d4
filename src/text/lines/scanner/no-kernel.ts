// Stands in for kernel.ts outside Node, through `#kernel` in package.json. The kernel would add a twentieth
// to a browser's download, and many pages' security policies forbid it.
export const KERNEL_BASE64: string = '';
