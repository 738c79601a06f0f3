<?php

declare(strict_types=1);

defined('WP_UNINSTALL_PLUGIN') || exit;

delete_option('comment_elements');
foreach (is_multisite() ? get_sites(['fields' => 'ids', 'number' => 0]) : [] as $site) {
    delete_blog_option($site, 'comment_elements');
}
