<?php

declare(strict_types=1);

namespace CommentElements\Mail;

use CommentElements\Actions\ShownPage;
use CommentElements\Features;
use CommentElements\Input;
use CommentElements\PlainText;
use CommentElements\Secrets;

defined('ABSPATH') || exit;

/** Tells writers of replies to their comments. Mails go out from WP-Cron, so that no post waits for one. */
final class ReplyMails
{
    /** `{version, round}`, on a comment whose writer wants mails. */
    public const WISH_META = '_comment_elements_notify';
    /** The format's version, on a reply that has been dealt with. */
    public const SENT_META = '_comment_elements_mailed';
    public const CONFIRM_EVENT = 'comment_elements_confirm';
    public const REPLY_EVENT = 'comment_elements_reply';
    private const FORMAT = 1;

    public static function register(): void
    {
        add_action('wp_insert_comment', [self::class, 'onInsert'], 10, 2);
        add_action('transition_comment_status', [self::class, 'onTransition'], 10, 3);
        add_action(self::CONFIRM_EVENT, [self::class, 'askToConfirm']);
        add_action(self::REPLY_EVENT, [self::class, 'tellOfReply']);
    }

    public static function onInsert($id, \WP_Comment $comment): void
    {
        $isWanted = Input::posted('comment_elements_notify') && is_email($comment->comment_author_email);
        if ($isWanted && Features::isOn('notify')) {
            $subscriber = Subscriber::of($comment->comment_author_email);
            add_comment_meta((int) $id, self::WISH_META, ['version' => self::FORMAT, 'round' => $subscriber->round()]);
            if (!$subscriber->isConfirmed()) {
                wp_schedule_single_event(time(), self::CONFIRM_EVENT, [(int) $id]);
            }
        }
        self::scheduleReply($comment);
    }

    public static function onTransition($new, $old, \WP_Comment $comment): void
    {
        self::scheduleReply($comment);
    }

    public static function isWanted(\WP_Comment $comment): bool
    {
        $wish = get_comment_meta((int) $comment->comment_ID, self::WISH_META, true);
        return is_array($wish) && $wish['round'] === Subscriber::of($comment->comment_author_email)->round();
    }

    /** It has none of the comment's words, as anyone may have written them. */
    public static function askToConfirm($id): void
    {
        $comment = get_comment((int) $id);
        if (!$comment || !in_array($comment->comment_approved, ['0', '1'], true)) {
            return;
        }
        $subscriber = Subscriber::of($comment->comment_author_email);
        if ($subscriber->noteAsking()) {
            Mail::send($comment->comment_author_email, __('Confirm mails about replies', 'comment-elements'), [
                __('Someone has asked for mails to this address about replies to their comment.', 'comment-elements'),
                __('If that was you, confirm it here. Otherwise there is nothing to do.', 'comment-elements'),
                MailPages::address('confirm', $subscriber),
            ]);
        }
    }

    public static function tellOfReply($id): void
    {
        $reply = get_comment((int) $id);
        $parent = $reply ? self::subscribedParentOf($reply) : null;
        if (!$parent || !add_comment_meta((int) $id, self::SENT_META, self::FORMAT, true)) {
            return;
        }
        // A page cannot be asked for as a member, so they get the link without the words.
        $isMember = (int) $parent->user_id > 0;
        $isPublic = self::isShownToGuests($reply) ?? !$isMember;
        if (!$isPublic && !($isMember && user_can((int) $parent->user_id, 'read_post', $reply->comment_post_ID))) {
            return;
        }
        $title = PlainText::line(get_post_field('post_title', (int) $reply->comment_post_ID));
        /* translators: %s: The post's title. */
        $subject = sprintf(__('A reply to your comment on “%s”', 'comment-elements'), $title);
        /* translators: %s: The name of the reply's writer. */
        $introduction = sprintf(__('%s wrote:', 'comment-elements'), PlainText::line(get_comment_author($reply)));
        $words = $isPublic ? [$introduction, preg_replace('/^/m', '> ', PlainText::from($reply->comment_content))] : [];
        Mail::send($parent->comment_author_email, $subject, array_merge($words, [get_comment_link($reply)]));
    }

    private static function scheduleReply(\WP_Comment $reply): void
    {
        if (self::subscribedParentOf($reply)) {
            wp_schedule_single_event(time(), self::REPLY_EVENT, [(int) $reply->comment_ID]);
        }
    }

    private static function subscribedParentOf(\WP_Comment $reply): ?\WP_Comment
    {
        $parent = $reply->comment_approved === '1' && $reply->comment_parent ? get_comment($reply->comment_parent) : null;
        if (!$parent || !self::isWanted($parent) || !Features::isOn('notify')) {
            return null;
        }
        $isOwn = strcasecmp($parent->comment_author_email, $reply->comment_author_email) === 0
            || ($parent->user_id && $parent->user_id === $reply->user_id);
        return !$isOwn && Subscriber::of($parent->comment_author_email)->isConfirmed() ? $parent : null;
    }

    /** Asks for the page as a guest, so that any gate has its say. Gives null where the site cannot reach itself. */
    private static function isShownToGuests(\WP_Comment $reply): ?bool
    {
        $post = get_post((int) $reply->comment_post_ID);
        if (!$post || !is_post_publicly_viewable($post) || $post->post_password) {
            return false;
        }
        $address = add_query_arg('fresh', Secrets::random(), get_comment_link($reply));
        $answer = wp_remote_get($address, ['timeout' => 15, 'sslverify' => apply_filters('https_local_ssl_verify', false)]);
        if (is_wp_error($answer) || wp_remote_retrieve_response_code($answer) >= 500) {
            return null;
        }
        return in_array((int) $reply->comment_ID, ShownPage::idsIn(wp_remote_retrieve_body($answer)), true);
    }
}
