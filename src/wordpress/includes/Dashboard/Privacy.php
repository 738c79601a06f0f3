<?php

declare(strict_types=1);

namespace CommentElements\Dashboard;

use CommentElements\Actions\Editing;
use CommentElements\Actions\Likes;
use CommentElements\Mail\ReplyMails;
use CommentElements\Mail\Subscriber;

defined('ABSPATH') || exit;

/** Joins WordPress's privacy policy guide, and its export and erasure of personal data. */
final class Privacy
{
    private const OWN_META = [Editing::SECRET_META, Editing::EDITED_META, ReplyMails::WISH_META];

    public static function register(): void
    {
        add_action('admin_init', [self::class, 'suggestText']);
        add_filter('wp_privacy_personal_data_exporters', static fn ($all): array => (array) $all + [
            'comment-elements' => ['exporter_friendly_name' => 'Comment Elements', 'callback' => [self::class, 'export']],
        ]);
        // Ours goes first, as WordPress's own eraser takes the address off the comments.
        add_filter('wp_privacy_personal_data_erasers', static fn ($all): array => [
            'comment-elements' => ['eraser_friendly_name' => 'Comment Elements', 'callback' => [self::class, 'erase']],
        ] + (array) $all, PHP_INT_MAX);
    }

    public static function suggestText(): void
    {
        // phpcs:disable Generic.Files.LineLength -- A translatable text is one string.
        $paragraphs = [
            __('While you write a comment, your browser keeps a draft for up to 30 days. It may also keep the time of your last visit, a secret that lets you edit your comment, and a random token for your likes.', 'comment-elements'),
            __('If you like a comment, we store that with your account or with a hash of your token. To limit abuse, we keep a keyed hash of your IP address, which expires after two minutes.', 'comment-elements'),
            __('If you ask for mails about replies, we store that wish and whether you have confirmed your address. Every mail has a link to unsubscribe.', 'comment-elements'),
        ];
        // phpcs:enable
        wp_add_privacy_policy_content('Comment Elements', wpautop(esc_html(implode("\n\n", $paragraphs))));
    }

    public static function export(string $email): array
    {
        $subscriber = Subscriber::of($email);
        $rows = [];
        if ($subscriber->isKnown()) {
            $state = $subscriber->isConfirmed() ? __('Yes', 'comment-elements') : __('No', 'comment-elements');
            $rows[] = [__('Address confirmed for mails about replies', 'comment-elements'), $state];
        }
        foreach (self::commentsBy($email) as $comment) {
            $edited = get_comment_meta((int) $comment->comment_ID, Editing::EDITED_META, true);
            if (ReplyMails::isWanted($comment)) {
                $rows[] = [__('Mails about replies to', 'comment-elements'), get_comment_link($comment)];
            }
            if ($edited) {
                $rows[] = [__('Edited', 'comment-elements'), get_comment_link($comment) . gmdate(' c', $edited['at'])];
            }
        }
        foreach (self::likedBy($email) as $comment) {
            $rows[] = [__('Liked', 'comment-elements'), get_comment_link($comment)];
        }
        $item = [
            'group_id' => 'comment-elements',
            'group_label' => __('Likes, edits and mails about replies', 'comment-elements'),
            'item_id' => 'comment-elements',
            'data' => array_map(static fn (array $row): array => ['name' => $row[0], 'value' => $row[1]], $rows),
        ];
        return ['data' => $rows ? [$item] : [], 'done' => true];
    }

    public static function erase(string $email): array
    {
        $removals = [Subscriber::of($email)->erase()];
        foreach (self::commentsBy($email) as $comment) {
            foreach (self::OWN_META as $key) {
                $removals[] = delete_comment_meta((int) $comment->comment_ID, $key);
            }
        }
        $reader = self::readerOf($email);
        $removals[] = $reader && delete_metadata('comment', 0, Likes::META, $reader, true);
        return ['items_removed' => in_array(true, $removals, true), 'items_retained' => false, 'messages' => [], 'done' => true];
    }

    /** @return \WP_Comment[] */
    private static function commentsBy(string $email): array
    {
        // phpcs:ignore WordPress.DB.SlowDBQuery -- Only on a person's request.
        return get_comments(['author_email' => $email, 'status' => 'any', 'meta_key' => self::OWN_META, 'meta_compare_key' => 'IN']);
    }

    /** @return \WP_Comment[] A guest's likes are tied to no address. */
    private static function likedBy(string $email): array
    {
        $reader = self::readerOf($email);
        // phpcs:ignore WordPress.DB.SlowDBQuery -- Only on a person's request.
        return $reader ? get_comments(['status' => 'any', 'meta_key' => Likes::META, 'meta_value' => $reader]) : [];
    }

    private static function readerOf(string $email): ?string
    {
        $user = get_user_by('email', $email);
        return $user ? Likes::ofUser($user->ID) : null;
    }
}
