<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\Features;
use CommentElements\Input;
use CommentElements\Secrets;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.Security.EscapeOutput.ExceptionNotEscaped -- A refusal goes out as JSON, and is shown as text.

/** Lets a writer change their comment for a while. The proof is a secret that came with it. */
final class Editing
{
    /** `{version, hash}`, of the secret. */
    public const SECRET_META = '_comment_elements_secret';
    /** `{version, at}`, in Unix time. */
    public const EDITED_META = '_comment_elements_edited';
    /** `{version, ids}`: the replies that were moved up when this comment was deleted. */
    public const LIFTED_META = '_comment_elements_lifted';
    private const FORMAT = 1;
    /** What WordPress may decide about a comment, from the mildest. */
    private const VERDICTS = ['1', '0', 'spam', 'trash'];

    public static function register(): void
    {
        add_action('wp_insert_comment', [self::class, 'keepSecret']);
        add_filter('comment_text', [self::class, 'markEdited'], 100, 2);
        add_action('untrashed_comment', [self::class, 'returnReplies']);
        add_action('unspammed_comment', [self::class, 'returnReplies']);
    }

    public static function keepSecret($id): void
    {
        $secret = Input::posted('comment_elements_secret');
        if (Secrets::isUnguessable($secret) && Features::isOn('editable')) {
            add_comment_meta((int) $id, self::SECRET_META, ['version' => self::FORMAT, 'hash' => hash('sha256', $secret)]);
        }
    }

    public static function markEdited($html, $comment = null)
    {
        // Reading comments' meta costs each page a query, which only sites with this feature should pay.
        static $isOn;
        $isOn ??= Features::isOn('editable');
        if (!$isOn || !$comment instanceof \WP_Comment || !get_comment_meta((int) $comment->comment_ID, self::EDITED_META, true)) {
            return $html;
        }
        return sprintf('%s<p class="comment-edited"><small>%s</small></p>', $html, esc_html__('Edited', 'comment-elements'));
    }

    /** A page shows a held comment to its writer, whom it otherwise knows by a cookie. */
    public static function showHeldComment(Input $input): void
    {
        $comment = get_comment($input->ids()[0] ?? -1);
        if ($comment && $comment->comment_approved === '0' && self::isWriter($comment, $input)) {
            $writer = ['comment_author_email' => $comment->comment_author_email];
            add_filter('wp_get_current_commenter', static fn ($commenter): array => $writer + (array) $commenter);
        }
    }

    public static function edit(Input $input, ShownPage $page): array
    {
        $comment = self::ownComment($input, $page);
        $page->checkTakesComments();
        $id = (int) $comment->comment_ID;
        $proposed = ['comment_content' => $input->commentText(), 'user_id' => (int) $comment->user_id];
        $data = apply_filters('preprocess_comment', wp_slash($proposed + $comment->to_array()));
        $status = self::verdictOn($data, $comment);

        $changes = ['comment_ID' => $id, 'comment_content' => $data['comment_content']];
        $saved = wp_update_comment($changes + ($status === '0' ? ['comment_approved' => '0'] : []), true);
        if (is_wp_error($saved)) {
            throw Refusal::from($saved, 500);
        }
        update_comment_meta($id, self::EDITED_META, ['version' => self::FORMAT, 'at' => time()]);
        if (in_array($status, ['spam', 'trash'], true)) {
            self::withdraw($comment, $status);
        } elseif ($status !== $comment->comment_approved) {
            wp_new_comment_notify_moderator($id);
        }
        // Spam counts as held, so that its sender learns nothing.
        return ['html' => Preview::htmlOf(get_comment($id) ?? $comment), 'held' => $status !== '1'];
    }

    public static function remove(Input $input, ShownPage $page): array
    {
        self::withdraw(self::ownComment($input, $page), 'trash');
        return ['removed' => true];
    }

    public static function returnReplies($id): void
    {
        $lifted = get_comment_meta((int) $id, self::LIFTED_META, true);
        self::move(is_array($lifted) ? $lifted['ids'] : [], (int) $id);
        delete_comment_meta((int) $id, self::LIFTED_META);
    }

    private static function ownComment(Input $input, ShownPage $page): \WP_Comment
    {
        $comment = $page->commentFor($input);
        if (!self::isWriter($comment, $input)) {
            throw new Refusal(__('Only its writer can change this comment.', 'comment-elements'), 403);
        }
        if (time() > strtotime("$comment->comment_date_gmt UTC") + Features::editMinutes() * MINUTE_IN_SECONDS) {
            throw new Refusal(__('The time for changing this comment is over.', 'comment-elements'), 403);
        }
        return $comment;
    }

    /** A user's secret stays in the browser after they log out, so they must still be that user. */
    private static function isWriter(\WP_Comment $comment, Input $input): bool
    {
        $stored = get_comment_meta((int) $comment->comment_ID, self::SECRET_META, true);
        $hasSecret = is_array($stored) && hash_equals($stored['hash'], hash('sha256', $input->text('secret')));
        return $hasSecret && in_array((int) $comment->user_id, [0, get_current_user_id()], true);
    }

    /** That of a new comment, before and after its HTML is filtered. An edit never releases a held one. */
    private static function verdictOn(array $data, \WP_Comment $comment): string
    {
        add_filter('wp_is_comment_flood', '__return_false', PHP_INT_MAX);
        add_filter('duplicate_comment_id', static fn ($other) => (int) $other === (int) $comment->comment_ID ? 0 : $other);
        $verdicts = [$comment->comment_approved];
        foreach ([$data, wp_filter_comment($data)] as $version) {
            $verdict = wp_allow_comment($version, true);
            if (is_wp_error($verdict)) {
                throw Refusal::from($verdict);
            }
            $verdicts[] = is_string($verdict) ? $verdict : (string) (int) $verdict;
        }
        $reached = array_intersect(self::VERDICTS, $verdicts);
        return array_diff($verdicts, self::VERDICTS) ? '0' : (string) end($reached);
    }

    /** WordPress shows no reply whose parent is gone, so they move up a level. */
    private static function withdraw(\WP_Comment $comment, string $status): void
    {
        $id = (int) $comment->comment_ID;
        $replies = get_comments(['parent' => $id, 'status' => 'any', 'fields' => 'ids']);
        if (!($status === 'spam' ? wp_spam_comment($id) : wp_trash_comment($id))) {
            throw new Refusal(__('The comment could not be changed.', 'comment-elements'), 500);
        }
        self::move($replies, (int) $comment->comment_parent);
        if ($replies && get_comment($id)) {
            update_comment_meta($id, self::LIFTED_META, ['version' => self::FORMAT, 'ids' => $replies]);
        }
    }

    /**
     * wp_update_comment() would filter each text again, with this visitor's rights.
     *
     * @param int[] $ids
     */
    private static function move(array $ids, int $parent): void
    {
        global $wpdb;
        foreach ($ids as $id) {
            // phpcs:ignore WordPress.DB.DirectDatabaseQuery -- See above. The cache is cleaned below.
            $wpdb->update($wpdb->comments, ['comment_parent' => $parent], ['comment_ID' => $id]);
        }
        clean_comment_cache($ids);
    }
}
