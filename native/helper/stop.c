// Throws an exception in another Java thread. Thread.stop is gone from the JDK, but its tool interface still can.
// Stopper.java decides where that is safe. Each function that returns a jint gives a JVMTI error code.
#include <jvmti.h>

static jvmtiEnv *tools;

// Asked for on first use, so that a JVM in which nothing is ever stopped runs with no tool attached.
static jvmtiError open_tools(JNIEnv *env) {
    JavaVM *vm;
    if (tools) return JVMTI_ERROR_NONE;
    if ((*env)->GetJavaVM(env, &vm) != JNI_OK) return JVMTI_ERROR_INTERNAL;
    jvmtiEnv *opened;
    if ((*vm)->GetEnv(vm, (void **)&opened, JVMTI_VERSION_1_2) != JNI_OK) return JVMTI_ERROR_NOT_AVAILABLE;
    jvmtiCapabilities needed = {.can_signal_thread = 1, .can_get_bytecodes = 1};
    jvmtiError error = (*opened)->AddCapabilities(opened, &needed);
    if (error != JVMTI_ERROR_NONE) return error;
    // Only one tool can suspend threads, so this fails under a debugger.
    (*opened)->AddCapabilities(opened, &(jvmtiCapabilities){.can_suspend = 1});
    tools = opened;
    return JVMTI_ERROR_NONE;
}

JNIEXPORT jint JNICALL Java_twiddle_base_Stopper_suspend(JNIEnv *env, jclass type, jobject thread) {
    (void)type;
    jvmtiError result = open_tools(env);
    return result != JVMTI_ERROR_NONE ? result : (*tools)->SuspendThread(tools, thread);
}

JNIEXPORT void JNICALL Java_twiddle_base_Stopper_resume(JNIEnv *env, jclass type, jobject thread) {
    (void)env, (void)type;
    (*tools)->ResumeThread(tools, thread);
}

// The instruction that the thread is at, or -1 if it is in a native method or has ended.
JNIEXPORT jint JNICALL Java_twiddle_base_Stopper_opcode(JNIEnv *env, jclass type, jobject thread) {
    (void)env, (void)type;
    jmethodID method;
    jlocation at;
    jint count;
    unsigned char *code;
    if ((*tools)->GetFrameLocation(tools, thread, 0, &method, &at) != JVMTI_ERROR_NONE || at < 0) return -1;
    if ((*tools)->GetBytecodes(tools, method, &count, &code) != JVMTI_ERROR_NONE) return -1;
    jint opcode = at < count ? code[at] : -1;
    (*tools)->Deallocate(tools, code);
    return opcode;
}

JNIEXPORT jint JNICALL Java_twiddle_base_Stopper_throwIn(JNIEnv *env, jclass type, jobject thread, jobject error) {
    (void)env, (void)type;
    return (*tools)->StopThread(tools, thread, error);
}
