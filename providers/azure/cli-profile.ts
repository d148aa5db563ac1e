import { z } from "zod";

const accountSchema = z.object({
  // The id is passed to `az` through a shell, so it may hold only safe characters.
  id: z
    .string()
    .regex(/^\w[\w.-]*$/)
    .optional()
    .catch(undefined),
  isDefault: z.boolean().nullish(),
  environmentName: z.string().optional(),
});
const profileSchema = z.object({ subscriptions: z.array(accountSchema) });

/** The accounts in azureProfile.json. A damaged file has none. */
export function accountsIn(profile: string): z.output<typeof accountSchema>[] {
  try {
    // `az` writes a byte order mark, which `trim` removes.
    return profileSchema.parse(JSON.parse(profile.trim())).subscriptions;
  } catch {
    return [];
  }
}
