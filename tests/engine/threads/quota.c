#include <criterion/criterion.h>
#include <limits.h>
#include <stdio.h>

#include "engine/threads/quota.h"

/* Each folder under tests/engine/threads/cgroups mimics /sys/fs/cgroup, beside a /proc/self/cgroup.
 */
static int quota_of(const char *name) {
    char mount[1024], membership[2048];
    snprintf(mount, sizeof mount, "%s/tests/engine/threads/cgroups/%s",
             getenv("COCLIQUE_SOURCE_ROOT"), name);
    snprintf(membership, sizeof membership, "%s/membership", mount);
    return quota_processors(membership, mount);
}

Test(quota, a_parent_limits_an_unlimited_group_rounding_up) { cr_assert_eq(quota_of("v2"), 3); }

Test(quota, a_container_sees_its_group_at_the_mount_point) { cr_assert_eq(quota_of("v1"), 1); }

Test(quota, no_control_groups_means_no_limit) { cr_assert_eq(quota_of("absent"), INT_MAX); }
