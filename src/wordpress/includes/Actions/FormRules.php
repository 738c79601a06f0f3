<?php

declare(strict_types=1);

namespace CommentElements\Actions;

defined('ABSPATH') || exit;

/** Holds a guest's comment over the REST API to the form's rules, as the API takes more fields and checks less. */
final class FormRules
{
    /** WordPress itself allows a guest only the default `type`. */
    private const FIELDS = ['post', 'parent', 'content', 'author_name', 'author_email', 'author_url', 'type'];
    private const HARMLESS_TEXT = 'Thank you for writing this. I have read it from start to end, and I have learned something new.';

    private bool $isDoubtful = false;

    public static function register(): void
    {
        $rules = new self();
        add_filter('rest_dispatch_request', [self::class, 'dropOtherFields'], PHP_INT_MIN, 4);
        add_filter('rest_preprocess_comment', [$rules, 'check'], PHP_INT_MAX);
        add_filter('rest_pre_insert_comment', [$rules, 'checkAsStored'], PHP_INT_MAX);
    }

    /** A date of the guest's choice would defeat the flood check. Parameters that the API does not know, such as a token, stay. */
    public static function dropOtherFields($result, \WP_REST_Request $request, $route, $handler)
    {
        $callback = $handler['callback'] ?? null;
        $isCreation = is_array($callback) && $callback[0] instanceof \WP_REST_Comments_Controller && $callback[1] === 'create_item';
        if ($isCreation && !is_user_logged_in()) {
            foreach (array_diff(array_keys($callback[0]->get_item_schema()['properties']), self::FIELDS) as $name) {
                unset($request[$name]);
            }
        }
        return $result;
    }

    /** What wp_handle_comment_submission() and wp_new_comment() do before the comment is judged. */
    public function check($data)
    {
        if (!is_array($data) || is_user_logged_in()) {
            return $data;
        }
        if (!empty($data['comment_parent']) && wp_get_comment_status($data['comment_parent']) !== 'approved') {
            $message = __('The comment that this answers is not public.', 'comment-elements');
            return new \WP_Error('comment_reply_to_unapproved_comment', $message, ['status' => 403]);
        }
        $texts = array_fill_keys(['comment_author', 'comment_author_email', 'comment_author_url', 'comment_content', 'comment_agent'], '');
        $data += $texts + ['comment_type' => 'comment', 'user_id' => 0, 'user_ID' => 0];
        $plugins = new PluginChecks(self::HARMLESS_TEXT);
        try {
            $data = Refusal::insteadOfDying(static function () use ($data, $plugins): array {
                PluginChecks::admit((int) $data['comment_post_ID']);
                return wp_unslash($plugins->preprocess(wp_slash($data)));
            });
        } catch (Refusal $refusal) {
            return new \WP_Error('comment_elements_refused', $refusal->getMessage(), ['status' => 403]);
        }
        // Such a plugin may have blocked the writer, or only miss a cookie of the site's. So a person decides.
        $this->isDoubtful = $plugins->hasRefusedAll;
        return $data;
    }

    /** The API judges the comment as it was typed, and the HTML filter can join a listed word up. */
    public function checkAsStored($data)
    {
        if (!is_array($data) || is_user_logged_in()) {
            return $data;
        }
        $asStored = WordLists::verdictOn(wp_unslash(wp_filter_comment(wp_slash($data))));
        // What the lists say of the typed text is in the status already, unless a plugin has overruled it.
        $added = WordLists::worstOf($asStored === WordLists::verdictOn($data) ? '1' : $asStored, $this->isDoubtful ? '0' : '1');
        return $added === '1' ? $data : ['comment_approved' => WordLists::worstOf($added, (string) $data['comment_approved'])] + $data;
    }
}
