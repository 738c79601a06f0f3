<?php

declare(strict_types=1);

namespace CommentElements;

defined('ABSPATH') || exit;

final class Network
{
    /** Runs a task for the current site, or for each of the network's. */
    public static function onEachSite(bool $isNetworkWide, callable $task): void
    {
        if (!$isNetworkWide || !is_multisite()) {
            $task();
            return;
        }
        foreach (get_sites(['fields' => 'ids', 'number' => 0, 'network_id' => get_current_network_id()]) as $site) {
            switch_to_blog($site);
            $task();
            restore_current_blog();
        }
    }
}
