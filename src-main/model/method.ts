/** The methods of Yang, Zhang, Song and Letaief, "Connectivity-Aware UAV Path Planning with Aerial Coverage Maps". */
export const PUBLISHED_METHODS = ['shortest', 'detour', 'cod', 'cor', 'cod-cor'] as const;
export type PublishedMethod = (typeof PUBLISHED_METHODS)[number];
