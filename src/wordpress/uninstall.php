<?php

declare(strict_types=1);

namespace CommentElements;

defined('ABSPATH') || exit;
defined('WP_UNINSTALL_PLUGIN') || exit;

require_once __DIR__ . '/includes/Likes/Tables.php';
require_once __DIR__ . '/includes/Pictures/Folder.php';
require_once __DIR__ . '/includes/Pulse/PulseFile.php';

/** Removes all that the plugin has stored for the current site. */
function forget_site(): void
{
    global $wpdb;
    // phpcs:disable WordPress.DB.DirectDatabaseQuery -- WordPress has no API to find options or meta keys by prefix.
    $options = $wpdb->get_col($wpdb->prepare(
        "SELECT option_name FROM $wpdb->options WHERE option_name REGEXP %s",
        '^(_transient_(timeout_)?)?comment_elements(_|$)'
    ));
    $metaKeys = $wpdb->get_col($wpdb->prepare(
        "SELECT DISTINCT meta_key FROM $wpdb->commentmeta WHERE meta_key LIKE %s",
        $wpdb->esc_like('_comment_elements_') . '%'
    ));
    $wpdb->query('DROP TABLE IF EXISTS ' . Likes\Tables::likes() . ', ' . Likes\Tables::totals());
    // phpcs:enable
    Pulse\PulseFile::removeAll();
    Pictures\Folder::removeAll();
    array_map('delete_option', $options);
    foreach ($metaKeys as $key) {
        delete_metadata('comment', 0, $key, '', true);
    }
    wp_unschedule_hook('comment_elements_send_mails');
    wp_unschedule_hook('comment_elements_settle_pictures');
    // The cron events of release 0.2.
    wp_unschedule_hook('comment_elements_confirm');
    wp_unschedule_hook('comment_elements_reply');
}

if (is_multisite()) {
    array_map(static function (int $site): void {
        switch_to_blog($site);
        forget_site();
        restore_current_blog();
    }, get_sites(['fields' => 'ids', 'number' => 0]));
} else {
    forget_site();
}
