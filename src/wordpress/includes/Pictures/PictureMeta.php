<?php

declare(strict_types=1);

namespace CommentElements\Pictures;

use CommentElements\Actions\Withdrawal;
use CommentElements\Features;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.DB.DirectDatabaseQuery -- The meta API would load all other meta too, such as Akismet's copy of each comment.

/** Which pictures a comment has. */
final class PictureMeta
{
    /** `{version, pictures: [{file, width, height, description}]}`. Has `dropped` instead of pictures if the comment arrived as spam. */
    public const KEY = '_comment_elements_pictures';
    private const FORMAT = 1;
    /** Exists once the site has had a picture. The value is the format version. */
    private const IN_USE_OPTION = 'comment_elements_has_pictures';
    /** Holds each post's meta values by comment id, for this request. */
    private const CACHE = 'comment-elements-pictures';

    /** @var array<int, mixed> By id, the posts whose comments this request has queried, and may be about to print. */
    private static array $listedPosts = [];

    public static function register(): void
    {
        wp_cache_add_non_persistent_groups(self::CACHE);
        add_filter('the_comments', [self::class, 'noteListed']);
        add_action('wp', static fn () => is_comment_feed() && self::noteListed($GLOBALS['wp_query']->comments));
        // As a hook, this also covers an import.
        add_action('add_comment_meta', static fn ($id, $key) => $key === self::KEY && self::markInUse(), 10, 2);
        // WordPress and Akismet both fire this while the meta still exists.
        add_action('delete_comment', static fn ($id) => self::erase((int) $id), PHP_INT_MAX);
        // Otherwise posting and deleting would host any number of pictures that nobody looks at.
        add_action(Withdrawal::LEFT_UNREVIEWED, static function (\WP_Comment $comment): void {
            if (self::erase((int) $comment->comment_ID)) {
                self::markDropped($comment);
            }
        });
    }

    /** Costs no query, as get_option() would for an option that does not exist. */
    public static function areInUse(): bool
    {
        return isset(wp_load_alloptions()[self::IN_USE_OPTION]) || Features::isOn('pictures');
    }

    public static function noteListed($comments)
    {
        self::$listedPosts += is_array($comments) ? array_flip(array_column($comments, 'comment_post_ID')) : [];
        return $comments;
    }

    /** @return array[] Each with `file`, `width`, `height` and `description`. */
    public static function picturesOf(\WP_Comment $comment): array
    {
        return self::picturesIn(self::valueOf($comment));
    }

    public static function wereDropped(\WP_Comment $comment): bool
    {
        return !empty(self::valueOf($comment)['dropped']);
    }

    public static function add(\WP_Comment $comment, array $pictures): bool
    {
        return self::write($comment, ['pictures' => $pictures]);
    }

    public static function markDropped(\WP_Comment $comment): void
    {
        self::write($comment, ['pictures' => [], 'dropped' => true]);
    }

    /** Deletes the files first, and keeps the meta if one of them stays. Returns whether anything was erased. */
    public static function erase(int $id): bool
    {
        $value = get_comment_meta($id, self::KEY, true);
        // A plugin that copies a post with its comments copies their meta too.
        $files = array_filter(array_column(self::picturesIn($value), 'file'), static fn (string $file) => !self::isUsed($file, $id));
        $isErased = $value && Folder::remove($files) && delete_comment_meta($id, self::KEY);
        if ($isErased) {
            wp_cache_delete((int) (get_comment($id)->comment_post_ID ?? 0), self::CACHE);
        }
        return $isErased;
    }

    /** Whether the meta of a comment other than `$except` names the file. */
    public static function isUsed(string $file, int $except = 0): bool
    {
        global $wpdb;
        return (bool) $wpdb->get_var($wpdb->prepare(
            "SELECT 1 FROM $wpdb->commentmeta WHERE meta_key = %s AND meta_value LIKE %s AND comment_id != %d LIMIT 1",
            self::KEY,
            '%' . $wpdb->esc_like(serialize('file') . serialize($file)) . '%',
            $except
        ));
    }

    public static function countHeldComments(): int
    {
        global $wpdb;
        return (int) $wpdb->get_var($wpdb->prepare(
            "SELECT COUNT(*) FROM $wpdb->commentmeta m JOIN $wpdb->comments c ON c.comment_ID = m.comment_id
            WHERE m.meta_key = %s AND c.comment_approved = '0'",
            self::KEY
        ));
    }

    private static function markInUse(): bool
    {
        return add_option(self::IN_USE_OPTION, self::FORMAT, '', true);
    }

    private static function write(\WP_Comment $comment, array $value): bool
    {
        $isWritten = add_comment_meta((int) $comment->comment_ID, self::KEY, wp_slash(['version' => self::FORMAT] + $value), true);
        wp_cache_delete((int) $comment->comment_post_ID, self::CACHE);
        return (bool) $isWritten;
    }

    /** @param mixed $value */
    private static function picturesIn($value): array
    {
        $pictures = is_array($value) && ($value['version'] ?? null) === self::FORMAT ? (array) ($value['pictures'] ?? []) : [];
        return array_values(array_filter($pictures, static fn ($picture): bool => is_array($picture)
            && Folder::isOwnName($picture['file'] ?? null)
            && isset($picture['width'], $picture['height'])
            && is_string($picture['description'] ?? null)));
    }

    private static function valueOf(\WP_Comment $comment): array
    {
        $postId = (int) $comment->comment_post_ID;
        if (wp_cache_get($postId, self::CACHE) === false && self::areInUse()) {
            self::load(array_map('intval', array_keys([$postId => true] + self::$listedPosts)));
            self::$listedPosts = [];
        }
        $value = maybe_unserialize((wp_cache_get($postId, self::CACHE) ?: [])[$comment->comment_ID] ?? '');
        return is_array($value) ? $value : [];
    }

    /** @param int[] $postIds */
    private static function load(array $postIds): void
    {
        global $wpdb;
        $rows = $wpdb->get_results($wpdb->prepare(
            "SELECT c.comment_post_ID, m.comment_id, m.meta_value
            FROM $wpdb->commentmeta m JOIN $wpdb->comments c ON c.comment_ID = m.comment_id
            WHERE m.meta_key = %s AND c.comment_post_ID IN (" . implode(',', array_fill(0, count($postIds), '%d')) . ')',
            self::KEY,
            ...$postIds
        ));
        $byPost = array_fill_keys($postIds, []);
        foreach ((array) $rows as $row) {
            $byPost[$row->comment_post_ID][$row->comment_id] = $row->meta_value;
        }
        foreach ($byPost as $postId => $values) {
            wp_cache_set($postId, $values, self::CACHE);
        }
    }
}
