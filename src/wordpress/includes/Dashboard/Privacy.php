<?php

declare(strict_types=1);

namespace CommentElements\Dashboard;

use CommentElements\Actions\Authorship;
use CommentElements\Actions\Editing;
use CommentElements\Actions\Repeats;
use CommentElements\Likes\LikeStore;
use CommentElements\Mail\DueMail;
use CommentElements\Mail\Subscriber;
use CommentElements\Mail\Wishes;
use CommentElements\Mail\Writer;
use CommentElements\Pictures\Folder;
use CommentElements\Pictures\PictureMeta;
use CommentElements\Secrets;

defined('ABSPATH') || exit;

/** Integrates with WordPress's privacy policy guide, and with its export and erasure of personal data. */
final class Privacy
{
    private const OWN_META = [Authorship::META, Editing::EDITED_META, Wishes::META];
    private const PAGE_SIZE = 100;

    public static function register(): void
    {
        add_action('admin_init', [self::class, 'suggestText']);
        add_filter('wp_privacy_personal_data_exporters', static fn ($all): array => (array) $all + [
            'comment-elements' => ['exporter_friendly_name' => 'Comment Elements', 'callback' => [self::class, 'export']],
        ]);
        // Our eraser runs first, as WordPress's own removes the email address from the comments.
        add_filter('wp_privacy_personal_data_erasers', static fn ($all): array => [
            'comment-elements' => ['eraser_friendly_name' => 'Comment Elements', 'callback' => [self::class, 'erase']],
        ] + (array) $all, PHP_INT_MAX);
    }

    public static function suggestText(): void
    {
        // phpcs:disable Generic.Files.LineLength -- A translatable text is one string.
        $paragraphs = [
            __('While you write a comment, your browser keeps a draft for up to 30 days. It may also keep the time of your last visit, a secret that lets you edit your comment, and a random token for your likes, with the comments that you have liked.', 'comment-elements'),
            __('If you like a comment, we store that with your account or with a hash of your token. To limit abuse, we keep a keyed hash of your IP address, which is used for one minute and deleted within a day.', 'comment-elements'),
            __('If you ask for mails about replies, we store that wish and whether you have confirmed your address. An address that is not confirmed is forgotten after 30 days. Every mail has a link to unsubscribe.', 'comment-elements'),
            __('If you add pictures to a comment, we store them with their descriptions, and without metadata such as the place where they were taken. Anyone who has a picture’s URL can see it. They are deleted with the comment, or when you ask us to erase your data.', 'comment-elements'),
        ];
        // phpcs:enable
        wp_add_privacy_policy_content('Comment Elements', wpautop(esc_html(implode("\n\n", $paragraphs))));
    }

    /** @param int|string $page */
    public static function export(string $email, $page = 1): array
    {
        $page = (int) $page;
        [$written, $liked] = [self::commentsBy($email, $page), self::likedBy($email, $page)];
        $subscribers = $page === 1 ? array_map([Subscriber::class, 'of'], self::addressesOf($email)) : [];
        $rows = [];
        foreach (array_filter($subscribers, static fn (Subscriber $subscriber): bool => $subscriber->isKnown()) as $subscriber) {
            $state = $subscriber->isConfirmed() ? __('Yes', 'comment-elements') : __('No', 'comment-elements');
            $rows[] = [__('Address confirmed for mails about replies', 'comment-elements'), $state];
        }
        foreach ($written as $comment) {
            $edited = get_comment_meta((int) $comment->comment_ID, Editing::EDITED_META, true);
            if (Wishes::isOn($comment)) {
                $rows[] = [__('Mails about replies to', 'comment-elements'), get_comment_link($comment)];
            }
            if ($edited) {
                $rows[] = [__('Edited', 'comment-elements'), get_comment_link($comment) . gmdate(' c', $edited['at'])];
            }
        }
        foreach ($liked as $comment) {
            $rows[] = [__('Liked', 'comment-elements'), get_comment_link($comment)];
        }
        $item = [
            'group_id' => 'comment-elements',
            'group_label' => __('Likes, edits and mails about replies', 'comment-elements'),
            'item_id' => 'comment-elements',
            'data' => array_map(static fn (array $row): array => ['name' => $row[0], 'value' => $row[1]], $rows),
        ];
        $pictures = array_merge([], ...array_map([self::class, 'pictureItemsOf'], $written));
        return ['data' => array_merge($rows ? [$item] : [], $pictures), 'done' => self::isLastPage($written, $liked)];
    }

    /** Erased data is no longer found, so each call takes the first page of what is left. */
    public static function erase(string $email): array
    {
        [$written, $liked] = [self::commentsBy($email, 1), self::likedBy($email, 1)];
        $removals = [];
        foreach (self::addressesOf($email) as $address) {
            array_push($removals, Subscriber::of($address)->erase(), DueMail::eraseConfirmation($address));
        }
        $messages = [];
        foreach ($written as $comment) {
            $id = (int) $comment->comment_ID;
            foreach (self::OWN_META as $key) {
                $removals[] = delete_comment_meta($id, $key);
            }
            $removals[] = self::erasePictures($comment);
            if (metadata_exists('comment', $id, PictureMeta::KEY)) {
                /* translators: %s: A comment's id. */
                $messages[] = sprintf(__('The pictures of comment %s could not be deleted.', 'comment-elements'), $id);
            }
        }
        $reader = self::readerOf($email);
        foreach ($liked as $comment) {
            $removals[] = LikeStore::set($comment, $reader, false);
        }
        $isRemoved = in_array(true, $removals, true);
        // Another plugin can block a deletion, and the same page would then repeat forever.
        $isRefused = !$isRemoved && ($written || $liked);
        $isDone = $isRefused || self::isLastPage($written, $liked);
        return ['items_removed' => $isRemoved, 'items_retained' => $isRefused || $messages, 'messages' => $messages, 'done' => $isDone];
    }

    private static function pictureItemsOf(\WP_Comment $comment): array
    {
        return array_map(static fn (array $picture): array => [
            'group_id' => 'comment-elements-pictures',
            'group_label' => __('Pictures in comments', 'comment-elements'),
            'item_id' => "comment-elements-picture-{$picture['file']}",
            'data' => [
                ['name' => __('Picture', 'comment-elements'), 'value' => Folder::urlOf($picture['file'])],
                ['name' => __('Description', 'comment-elements'), 'value' => esc_html($picture['description'])],
                ['name' => __('Comment', 'comment-elements'), 'value' => get_comment_link($comment)],
            ],
        ], PictureMeta::picturesOf($comment));
    }

    private static function erasePictures(\WP_Comment $comment): bool
    {
        $isErased = PictureMeta::erase((int) $comment->comment_ID);
        if ($isErased && $comment->comment_approved === '1') {
            Repeats::finish('edited', $comment);
        }
        return $isErased;
    }

    private static function isLastPage(array $written, array $liked): bool
    {
        return max(count($written), count($liked)) < self::PAGE_SIZE;
    }

    /** @return \WP_Comment[] */
    private static function commentsBy(string $email, int $page): array
    {
        // phpcs:ignore WordPress.DB.SlowDBQuery -- Only on a person's request.
        $withOwnMeta = ['meta_key' => [...self::OWN_META, PictureMeta::KEY], 'meta_compare_key' => 'IN'];
        $user = get_user_by('email', $email);
        // A registered user may have commented under an earlier email address.
        $asMember = $user ? self::pageOf(['user_id' => $user->ID] + $withOwnMeta, $page) : [];
        $others = self::pageOf(['author_email' => $email, 'author__not_in' => $user ? [$user->ID] : []] + $withOwnMeta, $page);
        return [...$asMember, ...$others];
    }

    /** @return string[] */
    private static function addressesOf(string $email): array
    {
        $user = get_user_by('email', $email);
        return $user ? Writer::addressesOfMember($user->ID) : [$email];
    }

    /** @return \WP_Comment[] Empty for a guest, whose likes are not tied to an email address. */
    private static function likedBy(string $email, int $page): array
    {
        $reader = self::readerOf($email);
        return $reader ? LikeStore::likedBy($reader, ($page - 1) * self::PAGE_SIZE, self::PAGE_SIZE) : [];
    }

    /** @return \WP_Comment[] */
    private static function pageOf(array $query, int $page): array
    {
        return get_comments($query + [
            'status' => 'any',
            'orderby' => 'comment_ID',
            'order' => 'ASC',
            'number' => self::PAGE_SIZE,
            'paged' => $page,
            'update_comment_meta_cache' => false,
            // A cached list may be older than the latest erasure.
            'cache_domain' => Secrets::random(),
        ]);
    }

    private static function readerOf(string $email): ?string
    {
        $user = get_user_by('email', $email);
        return $user ? LikeStore::user($user->ID) : null;
    }
}
