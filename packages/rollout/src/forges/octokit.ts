export { Octokit } from '@octokit/core';
export { retry } from '@octokit/plugin-retry';
export { throttling } from '@octokit/plugin-throttling';
export { proxyFetch } from '@plugport/runtime/proxy-fetch';
// @ts-expect-error The build without Redis, which the plugins use too, has no types of its own.
export { default as LightBottleneck } from 'bottleneck/light.js';
